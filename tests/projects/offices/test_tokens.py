from django.urls import reverse

from projects.models.tokens import ApiToken


def test_a_token_is_shown_once_stored_hashed_and_revoked_only_by_its_user(owner_client, viewer_client, client):
    secret = owner_client.post(reverse("api_tokens"), {"name": "Scripts"}).context["secret"]

    def status():
        return client.get(reverse("api_offices"), headers={"Authorization": f"Bearer {secret}"}).status_code

    assert secret not in owner_client.get(reverse("api_tokens")).text + str(list(ApiToken.objects.values()))
    revoke = reverse("revoke_api_token", args=[ApiToken.objects.get().pk])
    assert (viewer_client.post(revoke).status_code, status()) == (404, 200)
    assert (owner_client.post(revoke).status_code, status()) == (302, 401)
