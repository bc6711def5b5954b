import pytest

from projects.models.offices import User
from projects.offices.founding import first_account_path
from tests.fixtures.offices import PASSWORD

FORM = {"office": "New", "name": "First", "email": "First@Example.com"}
FORM |= {"password": PASSWORD, "password_again": PASSWORD}


def test_the_first_visit_creates_an_owner_whose_office_has_the_example(client_for):
    client = client_for()
    assert client.get("/", follow=True).request["PATH_INFO"] == "/sign-up/"
    assert client.post("/sign-up/", FORM, follow=True).status_code == 200
    membership = User.objects.get(email="first@example.com").memberships.get()
    assert (membership.role, membership.office.name) == ("owner", "New")
    assert membership.office.projects.exists()


@pytest.mark.parametrize(
    "origin", [{"REMOTE_ADDR": "192.0.2.7"}, {"HTTP_X_FORWARDED_FOR": "192.0.2.7"}, {"HTTP_X_REAL_IP": "192.0.2.7"}]
)
def test_another_computer_needs_the_printed_link_for_the_first_account(client_for, origin):
    assert client_for().post("/sign-up/?code=wrong", FORM, **origin).status_code == 403
    assert not User.objects.exists()
    assert client_for().get(first_account_path(), **origin).status_code == 200


def test_a_networked_installation_does_not_trust_the_loopback_address(client_for, settings):
    settings.NETWORKED = True
    assert client_for().post("/sign-up/", FORM).status_code == 403


def test_sign_up_closes_after_the_first_account_unless_switched_on(client_for, owner, settings):
    assert client_for().post(first_account_path(), FORM).status_code == 403
    settings.OPEN_SIGN_UP = True
    assert client_for().post("/sign-up/", FORM).status_code == 302
    assert "already an account" in client_for().post("/sign-up/", FORM).text


def test_a_weak_password_is_refused_and_the_rest_is_kept(client_for):
    page = client_for().post("/sign-up/", FORM | {"password": "12345678", "password_again": "12345678"}).text
    assert "too common" in page and 'value="New"' in page
