import pytest

from reprise.qt import QtCore


@pytest.fixture(scope="session", autouse=True)
def application():
    return QtCore.QCoreApplication.instance() or QtCore.QCoreApplication([])
