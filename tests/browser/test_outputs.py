"""What the server gives a browser beside the page."""

from playwright.sync_api import expect

from tests.helpers import finished, submit

PLAY = """async (url) => {
  const video = Object.assign(document.createElement("video"), { src: url, muted: true });
  await Promise.all([video.play(), new Promise((resolve) => (video.onended = resolve))]);
  return [video.videoWidth, video.videoHeight, video.duration];
}"""


def test_an_mp4_of_odd_size_plays(atlas, client):
    job = finished(client, submit(client, format="mp4", zoom_to=4, n=20, frames=60, fps=60, width=101, height=65))
    assert atlas.open(n=1).page.evaluate(PLAY, job["result_url"]) == [102, 66, 1]


def test_the_api_reference_works_with_nothing_from_another_host(atlas):
    atlas.page.goto(f"{atlas.url}/docs")
    expect(atlas.page.get_by_text("Order Render")).to_be_visible()
    assert all(url.startswith((atlas.url, "data:")) for url in atlas.requests)
