-- The tables of format 1, which format 2 keeps. Rows are only ever added, except in `present`.

CREATE TABLE register (
    id TEXT NOT NULL,
    administration TEXT NOT NULL
);

CREATE TABLE events (
    number INTEGER PRIMARY KEY,
    token TEXT NOT NULL,     -- Random for each call, so that two copies that diverged can be told apart.
    time TEXT NOT NULL,
    user TEXT NOT NULL,
    kind TEXT NOT NULL,
    submission INTEGER,
    file TEXT NOT NULL,
    workbook TEXT,           -- The id of the workbook that was submitted.
    undoes INTEGER,
    counts TEXT NOT NULL,    -- JSON
    accepted TEXT NOT NULL,  -- JSON
    head TEXT NOT NULL       -- JSON: the register's HEAD after this event.
);
CREATE INDEX events_by_workbook ON events (workbook) WHERE workbook IS NOT NULL;
CREATE INDEX events_undone ON events (undoes) WHERE undoes IS NOT NULL;

CREATE TABLE submissions (
    number INTEGER PRIMARY KEY,
    event INTEGER NOT NULL,
    format TEXT NOT NULL,
    source INTEGER NOT NULL, -- The CRC-32 of the file that it was made from.
    checksum INTEGER NOT NULL,
    content BLOB NOT NULL
);

CREATE TABLE versions (
    number INTEGER PRIMARY KEY,
    station INTEGER NOT NULL,
    type TEXT NOT NULL,
    fragment TEXT NOT NULL,
    identifier TEXT NOT NULL,
    identity TEXT,
    site TEXT NOT NULL,
    frequency TEXT NOT NULL,
    category TEXT,
    expiry TEXT,
    should_migrate INTEGER NOT NULL
);
CREATE INDEX versions_by_identifier ON versions (identifier, identity);
CREATE INDEX versions_by_identity ON versions (identity);

-- Apart from `versions`, so that a list of stations reads little of the file.
CREATE TABLE contents (
    version INTEGER PRIMARY KEY,
    checksum INTEGER NOT NULL,
    content TEXT NOT NULL    -- JSON: [name, ["key=value", ...], [section, ...]]
);

CREATE TABLE entries (
    event INTEGER NOT NULL,
    station INTEGER NOT NULL,
    action TEXT NOT NULL,
    old INTEGER,
    new INTEGER,
    outcome TEXT NOT NULL,
    submission INTEGER NOT NULL,
    place INTEGER NOT NULL,
    sent TEXT,
    reason TEXT NOT NULL,
    withdraws TEXT NOT NULL  -- JSON
);
CREATE INDEX entries_by_event ON entries (event);
CREATE INDEX entries_by_station ON entries (station);

-- What the Bureau's records showed at a `create` or a `reconcile`, and the register did not take in.
CREATE TABLE discrepancies (
    event INTEGER NOT NULL,
    kind TEXT NOT NULL,
    file TEXT NOT NULL,
    type TEXT NOT NULL,
    fragment TEXT NOT NULL,
    identifier TEXT NOT NULL,
    identity TEXT,
    site TEXT NOT NULL,
    frequency TEXT NOT NULL
);
CREATE INDEX discrepancies_by_event ON discrepancies (event);

-- A station as an event left it.
CREATE TABLE states (
    station INTEGER NOT NULL,
    event INTEGER NOT NULL,
    filed INTEGER,
    settled INTEGER,
    entries TEXT NOT NULL,   -- JSON: those that are open, each as the columns of `entries`.
    own TEXT,                -- JSON
    PRIMARY KEY (station, event)
) WITHOUT ROWID;
CREATE INDEX states_by_event ON states (event);

-- The latest state of each station that exists or has an open notice.
CREATE TABLE present (
    station INTEGER PRIMARY KEY,
    event INTEGER NOT NULL,
    filed INTEGER,
    is_recorded INTEGER NOT NULL,
    is_open INTEGER NOT NULL
);
