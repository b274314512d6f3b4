"""How long the swallow finder takes, from ten views to three depths."""

DEPTHS = (50, 200, 900)
VIEWS: dict[str, dict[str, object]] = {
    "opening view": {},
    "the swallow": {"a": 3.84, "b": 3.84, "zoom": 8},
    "beyond the square": {"a": 1.5, "b": 1.5, "zoom": 0.5},
    "negative rates": {"a": -1.5, "b": -1.5, "zoom": 4},
    "AABAB": {"sequence": "AABAB"},
    "jellyfish": {"sequence": "AABAB", "a": 3.85, "b": 3.85, "zoom": 7.3},
    "Zircon Zity": {"sequence": "AAAAAABBBBBB", "a_min": 2.5, "a_max": 3.4, "b_min": 3.4, "b_max": 4},
    "AAB at zoom 18": {"sequence": "AAB", "a": 3.94, "b": 3.8, "zoom": 18},
    "ABC": {"sequence": "ABC", "c": 3.7},
    "ABCCBAA": {"sequence": "ABCCBAA", "c": 3.6},
}
