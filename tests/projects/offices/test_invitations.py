from urllib.parse import urlsplit

import pytest
from django.urls import reverse
from django.utils import timezone

from projects.models.offices import User
from tests.fixtures.offices import PASSWORD

JOIN = {"name": "Newcomer", "password": PASSWORD, "password_again": PASSWORD}


@pytest.fixture
def invite(owner_client, office):
    def make(email, role):
        response = owner_client.post(reverse("office_invite", args=[office.pk]), {"email": email, "role": role})
        return urlsplit(response.context["link"]).path

    return make


def test_a_link_works_once_with_no_mail_server(invite, client_for, office, mailoutbox):
    link = invite("New@example.com", "viewer")
    assert client_for().post(link, JOIN).status_code == 302
    assert office.memberships.get(user__email="new@example.com").role == "viewer"
    assert client_for().post(link, JOIN).status_code == 404
    assert not mailoutbox


def test_it_is_mailed_where_mail_is_set_up(invite, settings, mailoutbox):
    settings.EMAIL_HOST = "mail.example.com"
    link = invite("new@example.com", "engineer")
    assert mailoutbox[0].to == ["new@example.com"] and link in mailoutbox[0].body


def test_an_expired_link_is_refused(invite, client_for, office):
    link = invite("new@example.com", "engineer")
    office.invitations.update(expires=timezone.now())
    assert "has expired" in client_for().post(link, JOIN).text
    assert not User.objects.filter(email="new@example.com").exists()


def test_an_existing_account_must_sign_in_and_a_reviewer_is_no_member(invite, client_for, outsider, engineer, office):
    link = invite(outsider.email, "reviewer")
    for somebody_else in (client_for(), client_for(engineer)):
        assert "Sign in with it" in somebody_else.post(link, JOIN).text
    client_for(outsider).post(link)
    assert office.outside_reviewers.get().user == outsider
    assert not office.memberships.filter(user=outsider).exists()


def test_the_last_owner_can_neither_leave_nor_step_down(owner_client, owner, engineer, office):
    own, other = (reverse("member_change", args=[office.pk, user.memberships.get().pk]) for user in (owner, engineer))
    for change in ({"remove": ""}, {"role": "viewer"}):
        assert "needs an owner" in owner_client.post(own, change, follow=True).text
    owner_client.post(other, {"role": "owner"})
    owner_client.post(own, {"role": "viewer"})
    assert [user.memberships.get().role for user in (owner, engineer)] == ["viewer", "owner"]
