"""What a layer's or a block's name says that it holds."""

import re
from functools import lru_cache

from calculations.common.text import search_form

AXES, COLUMNS, WALLS, DOORS, WINDOWS, OTHER = "axes", "columns", "walls", "doors", "windows", "other"

# The first role that fits is taken. Each has whole words in Latin letters, then words of scripts without such breaks.
_NAMES = (
    (OTHER, r"clng|ceil\w*|tiles?|kashi|furn\w*|mobl\w*|elevations?|nama|sect|sections?|boresh|demo\w*", "مبلمان|家具"),
    (
        OTHER,
        r"dims?|dimen\w*|andaze\w*|te?xt|tags?|notes?|foot\w*|fndn|found\w*|rebars?|piles?",
        "اندازه|标注|尺寸|文字|编号",
    ),
    (
        AXES,
        r"\w*grids?|grid\w+|ax|axe|axes|axis\w*|axs|aa?ks|aa?x|aa?kc|me?hvar\w*|dote|ejes?|eixos?|achsen?|truc",
        "محور|اکس|轴|оси",
    ),
    (OTHER, r"iden|anno\w*|labels?|symb\w*|names?|beams?|tir|stairs?|strs|pell?eh?|roof|topo|trees?", "پله|楼梯"),
    (
        COLUMNS,
        r"[as]?cols?|colu|\w*colum\w*|colo?mn?s?|cloumns?|clmn?s?|colou?n\w*|coluna\w*|s[oue]+t[ou]+n\w*|"
        r"pill?ar\w*|pilastr\w+|poteaux?|kolom|kolon\w*|st[uü]e?tzen?",
        "ستون|柱|колон|기둥",
    ),
    (DOORS, r"doors?\w*|darb?|puertas?|port[ae]s?", "درب|门"),
    (WINDOWS, r"win|wind|window\w*|glaz\w*|glass|panjere\w*|ventanas?|janelas?|fenster", "پنجره|窗"),
    (
        WALLS,
        r"\w*walls?|wall\w+|d[ie]+va+r\w*|diwar|tigh?e\w*|partitions?|prtn|mur[os]*|pared\w*|wand|duvar",
        "دیوار|تیغه|墙|стен",
    ),
)


@lru_cache(maxsize=4096)
def role_of_layer(name: str) -> str | None:
    own = re.split(r"\$\d+\$|\|", name)[-1]  # a bound reference puts its file's name in front
    words = re.findall(r"[a-zü]+", re.sub(r"(?<=[a-z])(?=[A-Z][a-z])", " ", own).casefold())
    for role, latin, other_scripts in _NAMES:
        if any(re.fullmatch(latin, word) for word in words) or re.search(other_scripts, search_form(own)):
            return role
    return None


def role_of_block(name: str) -> str | None:
    role = role_of_layer(name)
    return role if role in (COLUMNS, DOORS, WINDOWS) else None
