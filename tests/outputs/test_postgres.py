"""Against a real server, which the tests start on a socket of their own."""

import datetime as dt
import os
import shutil
import subprocess
import tempfile
import time
import uuid
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import psycopg
import pytest

from sovbank.publish.postgres import _PUBLISHER_LOCK

PASSWORD = "s3cret-word"


@pytest.fixture(scope="module")
def server():
    """The folder of the server's socket."""
    initdb = shutil.which("initdb") or max(Path("/usr/lib/postgresql").glob("*/bin/initdb"), default=None)
    if initdb is None:
        pytest.skip("PostgreSQL's server is not installed")
    # PostgreSQL refuses to run as root, and a socket's path must be short.
    user = "postgres" if os.geteuid() == 0 else None
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "password").write_text(PASSWORD)
        if user:
            shutil.chown(folder, user)

        def run(program, *arguments):
            command = [Path(initdb).with_name(program), "-D", "data", *arguments]
            subprocess.run(command, cwd=folder, user=user, check=True, stdout=subprocess.DEVNULL)

        run("initdb", "-U", "owner", "--pwfile=password", "--auth=scram-sha-256", "-E", "UTF8", "--no-sync")
        run("pg_ctl", "start", "-l", "log", "-o", f"-k {folder} -c listen_addresses='' -c fsync=off")
        yield folder
        run("pg_ctl", "stop", "-m", "immediate")


@pytest.fixture
def url(server):
    name = f"db_{uuid.uuid4().hex}"
    address = f"postgresql://owner:{PASSWORD}@/{{}}?host={server}&port=5432"
    with psycopg.connect(address.format("postgres"), autocommit=True) as connection:
        connection.execute(f"create database {name}")
    return address.format(name)


@pytest.fixture
def database(url):
    with psycopg.connect(url, autocommit=True) as connection:
        yield connection


def value(connection, query):
    return connection.execute(query).fetchone()[0]


def test_values_types_and_descriptions_arrive(built, url, database):
    output = built.sovbank("publish", "--postgres", url)
    assert value(database, "select array_agg(name order by entity_id) from marts.entities") == built.names
    assert database.execute("select * from marts.mixed order by share").fetchall() == [
        (1.5, True, 7, dt.date(2008, 9, 15), dt.datetime(2008, 9, 15, 1, 2, 3), "[a, b]"),
        (float("inf"), False, -1, dt.date(1959, 1, 1), dt.datetime(2020, 1, 1), "[]"),
        (None,) * 6,
    ]
    assert "identifier" in value(database, "select col_description('marts.entities'::regclass, 1)")
    assert PASSWORD not in output
    assert not [
        path for path in built.root.rglob("*") if path.is_file() and PASSWORD.encode() in path.read_bytes()
    ]


def test_publishing_again_keeps_grants_and_views_also_with_a_new_column(built, url, database):
    built.sovbank("publish", "--postgres", url)
    database.execute("create role analyst; grant select on marts.entities to analyst")
    database.execute("create view public.mine as select * from marts.entities")
    built.execute("delete from marts.entities where entity_id > 'b'")
    built.execute("alter table marts.entities add lei varchar default 'L'")
    built.sovbank("publish", "--postgres", url)
    assert value(database, "select count(*) from public.mine") == 2
    assert value(database, "select min(lei) from marts.entities") == "L"
    assert value(database, "select has_table_privilege('analyst', 'marts.entities', 'select')")


def test_a_reader_in_mid_transaction_neither_blocks_nor_sees_a_part(built, url, database):
    built.sovbank("publish", "--postgres", url)
    database.execute("begin isolation level repeatable read")
    assert value(database, "select count(*) from marts.entities") == 9
    built.execute("delete from marts.entities where entity_id > 'b'; delete from marts.mixed")
    built.sovbank("publish", "--postgres", url)
    assert value(database, "select count(*) from marts.mixed") == 3
    database.execute("commit")
    assert value(database, "select count(*) from marts.mixed") == 0


def test_a_waiting_publisher_replaces_the_rows_of_the_one_before(built, url, database):
    built.sovbank("publish", "--postgres", url)
    name = database.info.dbname
    database.execute(f"alter database {name} set default_transaction_isolation = 'repeatable read'")
    with ThreadPoolExecutor() as pool:
        with database.transaction():
            database.execute("select pg_advisory_xact_lock(%s)", [_PUBLISHER_LOCK])
            database.execute("insert into marts.entities (entity_id) values ('of the other publisher')")
            second = pool.submit(built.sovbank, "publish", "--postgres", url)
            while not (second.done() or value(database, "select bool_or(not granted) from pg_locks")):
                time.sleep(0.02)
        second.result()
    assert value(database, "select count(*) from marts.entities") == 9


def test_a_failure_midway_changes_nothing(built, url, database):
    built.sovbank("publish", "--postgres", url)
    database.execute("alter table results.study_status add check (spec_order < 3)")
    built.execute("delete from marts.entities; update results.study_status set spec_order = 3")
    assert "Nothing in PostgreSQL was changed" in built.sovbank("publish", "--postgres", url, expect=1)
    assert value(database, "select count(*) from marts.entities") == 9


def test_somebody_elses_table_is_left_alone(built, url, database):
    database.execute("create schema results; create table results.coefficients as select 1 as mine")
    assert "--schema-prefix" in built.sovbank("publish", "--postgres", url, expect=2)
    built.sovbank("publish", "--postgres", url, "--schema-prefix", "risk_")
    assert value(database, "select mine from results.coefficients") == 1
    assert value(database, "select count(*) from risk_results.coefficients") == 5
    assert value(database, "select to_regclass('marts.entities')") is None


def test_the_environment_may_say_where(built, server, database, monkeypatch):
    given = {
        "HOST": server,
        "PORT": "5432",
        "USER": "owner",
        "PASSWORD": PASSWORD,
        "DATABASE": database.info.dbname,
    }
    for name, text in given.items():
        monkeypatch.setenv(f"PG{name}", text)
    built.sovbank("publish", "--postgres")
    assert value(database, "select count(*) from marts.entities") == 9


@pytest.mark.parametrize(
    ("password", "code"), [("wrong-word", 1), ("at@wrong-word", 2), ("a/wrong-word", 2), ("%wrong-word", 2)]
)
def test_no_message_repeats_a_password(built, url, password, code):
    message = built.sovbank("publish", "--postgres", url.replace(PASSWORD, password), expect=code)
    assert "PGPASSWORD" in message
    assert "wrong-word" not in message
