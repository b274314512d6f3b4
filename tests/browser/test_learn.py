from playwright.sync_api import expect


def test_each_idea_links_to_a_live_view_that_shows_it(visitor, client):
    atlas = visitor(390, 600, touch=True)
    panel = atlas.open(n=100).tab("Learn")
    expect(panel.get_by_role("heading", name="What am I looking at?")).to_be_visible()
    ideas = panel.get_by_role("listitem")
    expect(ideas.get_by_role("link")).to_have_count(ideas.count())

    for name, state, period in [("settle", "Stable", "1"), ("cycle of 4", "Stable", "4"), ("twins", "Chaotic", "None")]:
        panel.get_by_role("link", name=name).tap()
        facts = atlas.page.get_by_role("tabpanel", name="Inspect").get_by_role("definition")
        expect(facts.last).to_have_text(period)
        expect(facts.first).to_have_text(state)
        atlas.tab("Learn")

    for name, sequence in [("classic", "AB"), ("Zircon", "AAAAAABBBBBB"), ("largest", "AB"), ("zoom 134", "AB")]:
        with atlas.changing():
            panel.get_by_role("link", name=name).press("Enter")
        assert atlas.view["sequence"] == sequence
    assert client.get("/api/orbit", params=atlas.view).json()["period"] == 210
    expect(panel).to_be_visible()
