"""Password reset links. They come by mail or from the server's command line, or failing that from an office's owner."""

from django.contrib.auth.tokens import PasswordResetTokenGenerator, default_token_generator
from django.urls import reverse

from projects.models.offices import Role, User


class OwnersTokens(PasswordResetTokenGenerator):
    key_salt = "loadsite.reset-by-owner"


def owner_may_reset(user: User) -> bool:
    """An owner holds the link, so it must open nothing beyond that office, and no fellow owner's account."""
    roles = list(user.memberships.values_list("role", flat=True))
    return len(roles) == 1 and roles[0] != Role.OWNER and not user.reviews_for.exists()


def reset_path(user: User, *, by_owner: bool = False) -> str:
    tokens = OwnersTokens() if by_owner else default_token_generator
    return reverse("password_reset", args=[user.pk, tokens.make_token(user)])


def is_own_link(user: User, token: str) -> bool:
    return default_token_generator.check_token(user, token)


def is_owners_link(user: User, token: str) -> bool:
    return OwnersTokens().check_token(user, token) and owner_may_reset(user)


def erase_credentials(user: User) -> None:
    """Whoever uses an owner's link must not come by the engineer's stamp with it."""
    user.stamp.delete(save=False)
    user.signature.delete(save=False)
    user.licence_number = ""
    user.save()
