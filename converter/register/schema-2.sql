-- What format 2 adds to the tables of schema.sql.

-- What the user said about an event. None of it goes to the Bureau.
CREATE TABLE details (
    event INTEGER PRIMARY KEY,
    note TEXT NOT NULL,
    day TEXT,                -- The date of the Bureau's answer.
    reference TEXT NOT NULL
);

-- The category that a submitted file stated for a version that was stored without one.
CREATE TABLE categories (
    version INTEGER NOT NULL,
    event INTEGER NOT NULL,
    category TEXT NOT NULL,
    PRIMARY KEY (version, event)
);

-- A workbook's row as it was typed, where a merge or a recalculation sent something else.
CREATE TABLE typed_rows (
    station INTEGER NOT NULL,
    event INTEGER NOT NULL,
    checksum INTEGER NOT NULL,
    content TEXT NOT NULL,   -- JSON, as in `contents`.
    PRIMARY KEY (station, event)
);

-- The sum of the CRC-32s of each table's rows. Every change updates it.
CREATE TABLE checksums (
    name TEXT PRIMARY KEY,
    checksum INTEGER NOT NULL
);
