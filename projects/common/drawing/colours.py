"""The drawings' colours. Fills are pale, so that labels stay legible over them and on a photocopy."""

INK = "#1c2830"
MUTED = "#56646e"
FAINT = "#aab4ba"
SHADE = "#f1f3f1"
WHITE = "#ffffff"
ACCENT = "#0e6283"
ACCENT_SOFT = "#cfe5ee"
WARM = "#a8540f"
WARM_SOFT = "#f6dfc4"
DANGER = "#a82a20"

_CATEGORIES = ("#d5e8f1", "#f7e3bf", "#d7ebd0", "#ecd6e6", "#f6d3ca", "#dcdaf2", "#cdebe6", "#ece9c2", "#e2ddd6")
_LIGHTEST, _DARKEST = (0xF0, 0xF7, 0xFA), (0x94, 0xC5, 0xDB)


def category(number: int) -> str:
    return _CATEGORIES[number % len(_CATEGORIES)]


def ramp(share: float) -> str:
    """From pale at 0 to strong at 1."""
    share = min(max(share, 0), 1)
    return "#" + "".join(f"{round(a + (b - a) * share):02x}" for a, b in zip(_LIGHTEST, _DARKEST, strict=True))
