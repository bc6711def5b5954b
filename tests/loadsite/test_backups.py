from loadsite import installation
from projects.reviews import stamping


def test_a_backup_restored_into_an_empty_installation_verifies_an_old_report(
    this_installation, empty_installation, revision, reviewer, tmp_path
):
    installation.secret_key()
    stamping.approve(revision, reviewer)
    backup, report = tmp_path / "backup.zip", revision.pdf.path
    this_installation.run("migrate", "--fake")  # records them, since pytest makes its tables without them
    assert this_installation.run("backup", backup)[0] == 0
    assert "already exists" in this_installation.run("backup", backup)[1]
    assert "is in use" in this_installation.run("restore", backup)[1]

    assert "no installation" in empty_installation.run("verify", report)[1]
    assert "was not restored" in empty_installation.run("restore", report)[1]
    status, output = empty_installation.run("restore", backup)
    assert status == 0, output
    status, output = empty_installation.run("verify", report)
    assert status == 0 and output.count("certified by this installation") == 2, output
    for name in ("secret-key", f"files/{revision.archive.name}", f"files/{revision.pdf.name}"):
        assert (empty_installation.data / name).read_bytes() == (this_installation.data / name).read_bytes()
