"""The keys that sign: one that the installation certifies for a person, or the person's own."""

import secrets
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta

from cryptography import x509
from cryptography.exceptions import UnsupportedAlgorithm
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import ec, rsa
from cryptography.hazmat.primitives.serialization import pkcs12
from cryptography.x509.oid import NameOID

from calculations.common.text import InputError, Text
from loadsite import installation

# There is no timestamp authority to vouch for an old signature, so our certificates do not expire (RFC 5280).
NO_EXPIRY = datetime(9999, 12, 31, 23, 59, 59, tzinfo=UTC)
LONGEST_NAME_BYTES = 64


@dataclass(frozen=True)
class Identity:
    key: ec.EllipticCurvePrivateKey | rsa.RSAPrivateKey
    certificate: x509.Certificate
    chain: tuple[x509.Certificate, ...] = ()


def _name(common_name: str) -> x509.Name:
    short = common_name.encode()[:LONGEST_NAME_BYTES].decode(errors="ignore")
    return x509.Name([x509.NameAttribute(NameOID.COMMON_NAME, short)])


def _certify(subject: x509.Name, issuer: Identity | None) -> Identity:
    """A new key with its certificate: a signer's if there is an issuer, else a self-signed authority's."""
    key, is_authority = ec.generate_private_key(ec.SECP256R1()), issuer is None
    usage = x509.KeyUsage(
        digital_signature=True,
        content_commitment=not is_authority,
        key_cert_sign=is_authority,
        crl_sign=is_authority,
        key_encipherment=False,
        data_encipherment=False,
        key_agreement=False,
        encipher_only=False,
        decipher_only=False,
    )
    issuing_key = issuer.key if issuer else key
    certificate = (
        x509.CertificateBuilder()
        .subject_name(subject)
        .issuer_name(issuer.certificate.subject if issuer else subject)
        .public_key(key.public_key())
        .serial_number(x509.random_serial_number())
        .not_valid_before(datetime.now(UTC) - timedelta(days=1))
        .not_valid_after(NO_EXPIRY)
        .add_extension(x509.BasicConstraints(ca=is_authority, path_length=0 if is_authority else None), critical=True)
        .add_extension(usage, critical=True)
        .add_extension(x509.SubjectKeyIdentifier.from_public_key(key.public_key()), critical=False)
        .add_extension(x509.AuthorityKeyIdentifier.from_issuer_public_key(issuing_key.public_key()), critical=False)
        .sign(issuing_key, hashes.SHA256())
    )
    return Identity(key, certificate, (issuer.certificate,) if issuer else ())


def _new_authority() -> bytes:
    identity = _certify(_name(f"Loadsite installation {secrets.token_hex(4)}"), None)
    pem = serialization.Encoding.PEM
    key = identity.key.private_bytes(pem, serialization.PrivateFormat.PKCS8, serialization.NoEncryption())
    return key + identity.certificate.public_bytes(pem)


def authority() -> Identity:
    pem = installation.stored_secret(installation.SIGNING_KEY_FILE, _new_authority)
    key = serialization.load_pem_private_key(pem, None)
    assert isinstance(key, ec.EllipticCurvePrivateKey)
    return Identity(key, x509.load_pem_x509_certificate(pem))


def authority_certificate() -> bytes:
    return authority().certificate.public_bytes(serialization.Encoding.PEM)


def issued_to(name: str) -> Identity:
    """A key for one signature. It is never stored."""
    return _certify(_name(name), authority())


def from_pkcs12(content: bytes, password: str) -> Identity:
    try:
        key, certificate, chain = pkcs12.load_key_and_certificates(content, password.encode() or None)
    except (ValueError, UnsupportedAlgorithm):
        raise InputError(Text("The password is wrong, or this is not a PKCS#12 (.p12 or .pfx) file.")) from None
    if certificate is None or not isinstance(key, ec.EllipticCurvePrivateKey | rsa.RSAPrivateKey):
        raise InputError(Text("This file holds no certificate with an RSA or EC key. Export it with its private key."))
    if key.key_size < (2048 if isinstance(key, rsa.RSAPrivateKey) else 256):
        raise InputError(
            Text("This key is too short to be safe. Use an RSA key of 2048 bits or more, or an EC key of 256.")
        )
    if not certificate.not_valid_before_utc <= datetime.now(UTC) <= certificate.not_valid_after_utc:
        raise InputError(Text("This certificate has expired or is not valid yet. Use a current one."))
    return Identity(key, certificate, tuple(chain))
