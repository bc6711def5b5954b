import re
from datetime import datetime, timedelta
from io import StringIO
from urllib.parse import urlsplit

from django.contrib.auth.tokens import PasswordResetTokenGenerator
from django.core.files.base import ContentFile
from django.core.management import call_command
from django.urls import reverse

from projects.offices.resets import reset_path
from tests.fixtures.offices import PASSWORD

NEW = {"password": "another long password", "password_again": "another long password"}


def test_a_mailed_link_works_once_and_unknown_addresses_get_the_same_answer(client_for, engineer, settings, mailoutbox):
    settings.EMAIL_HOST = "mail.example.com"
    for email in (engineer.email, "nobody@example.com"):
        assert "on its way" in client_for().post("/password/forgotten/", {"email": email}, follow=True).text
    [mail] = mailoutbox
    link = re.search(r"/password/reset/\S+", mail.body)[0]
    assert [client_for().post(link, NEW).status_code for _ in range(2)] == [302, 404]
    engineer.refresh_from_db()
    assert engineer.check_password(NEW["password"])


def test_a_link_expires_after_a_day(client_for, engineer, monkeypatch):
    link = reset_path(engineer)
    monkeypatch.setattr(PasswordResetTokenGenerator, "_now", lambda self: datetime.now() + timedelta(hours=25))
    assert client_for().get(link).status_code == 404


def test_an_owners_link_does_not_hand_over_the_stamp(owner_client, client_for, office, engineer):
    engineer.licence_number = "10-300-1"
    engineer.stamp.save("stamp.png", ContentFile(b"stamp"))
    response = owner_client.post(reverse("member_reset", args=[office.pk, engineer.memberships.get().pk]))
    assert client_for().post(urlsplit(response.context["link"]).path, NEW).status_code == 302
    engineer.refresh_from_db()
    assert engineer.check_password(NEW["password"]) and not engineer.stamp and not engineer.licence_number


def test_an_owner_cannot_reset_an_account_that_another_office_trusts(owner_client, office, other_office, engineer):
    earlier_link = reset_path(engineer, by_owner=True)
    other_office.outside_reviewers.create(user=engineer)
    assert (
        owner_client.post(reverse("member_reset", args=[office.pk, engineer.memberships.get().pk])).status_code == 403
    )
    assert owner_client.get(earlier_link).status_code == 404


def test_five_wrong_passwords_lock_the_account_until_it_is_reset(client_for, owner):
    def sign_in(password, email=owner.email):
        return client_for().post("/sign-in/", {"username": email, "password": password}).status_code

    assert sign_in(PASSWORD, owner.email.upper()) == 302
    assert [sign_in("wrong") for _ in range(5)] == [200, 200, 200, 200, 429]
    assert sign_in(PASSWORD) == sign_in(PASSWORD, owner.email.upper()) == 429
    call_command("account_link", owner.email, stdout=(printed := StringIO()))
    client_for().post(urlsplit(printed.getvalue().strip()).path, NEW)
    assert sign_in(NEW["password"]) == 302


def test_changing_a_password_needs_the_current_one(owner_client, owner):
    assert "not your current" in owner_client.post("/password/", NEW | {"current": "wrong"}).text
    assert "is changed" in owner_client.post("/password/", NEW | {"current": PASSWORD}, follow=True).text
