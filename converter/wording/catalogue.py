"""Every kind of finding, with the text that `ge06 explain` prints for it.

A member's name, in lower case with hyphens, is its public code: never rename or remove one.
"""

from enum import Enum
from typing import Literal

from converter.wording.arguments import Command, MapOption, Option
from converter.wording.message import Message
from converter.wording.voice import Argument

Severity = Literal["error", "warning", "advice", "note"]


def _error(template: str, **arguments: Argument) -> tuple[Severity, Message]:
    return "error", Message(template, **arguments)


def _warning(template: str, **arguments: Argument) -> tuple[Severity, Message]:
    return "warning", Message(template, **arguments)


def _advice(template: str, **arguments: Argument) -> tuple[Severity, Message]:
    return "advice", Message(template, **arguments)


def _note(template: str, **arguments: Argument) -> tuple[Severity, Message]:
    return "note", Message(template, **arguments)


class Code(Enum):
    def __init__(self, severity: Severity, explanation: Message) -> None:
        self.slug = self.name.lower().replace("_", "-")
        self.severity = severity
        self.explanation = explanation

    # The file
    SYNTAX = _error(
        "A line or tag cannot be read. A text file has one key=value or one tag on each line, and "
        "every <SECTION> needs its </SECTION>. XML must be well formed."
    )
    FILE_STRUCTURE = _error(
        "A file has one HEAD, then at least one NOTICE, then one TAIL (annex 2). A section after "
        "TAIL usually means that two files were joined: send them separately."
    )
    NOTICE_COUNT = _error(
        "t_num_notices in TAIL must equal the number of notices (annex 2). Check that no notice "
        "was lost before you correct the number."
    )
    DOCTYPE = _error("XML with a DOCTYPE is refused, since entities can hide values. Remove it.")
    UNREADABLE = _error(
        "The file could not be opened, or is not a notice file. The other files are still checked."
    )
    SKIPPED_TEXT = _warning(
        "Comment lines (; or #) and prose before HEAD or after TAIL are not part of any notice, "
        "and are left out. Use t_remarks for text that the Bureau should see."
    )
    ENCODING = _warning(
        "The bytes of the file do not fit the character set that it declares. Check accented names "
        "in the result, and name the true encoding with {encoding} if they are wrong.",
        encoding=Option("encoding"),
    )
    UNWRITABLE = _error(
        "The output format cannot hold this value: text files are ISO-8859-1, and a cell holds "
        "32,767 characters. Nothing is replaced or cut for you. Edit the value. XML can hold any "
        "alphabet."
    )
    SCHEMA = _error(
        "With {xsd}, the XSD 1.1 schema refused this part of the XML.", xsd=Option("xsd")
    )
    OUTSIDE_SCHEMA = _warning(
        "The XML has unknown keys, sections, codes or notice types. They are kept, but the schemas "
        "do not describe them, so a schema validator may refuse the file."
    )

    # Workbooks
    BAD_CELL = _error(
        "The cell holds an error such as #N/A or a formula that was never calculated, is merged "
        "with others, is struck out, or shows another value than it stores. Its value is unknown, "
        "so it is never taken as empty."
    )
    UNCHECKED_CELLS = _warning(
        "The workbook may not contain what Excel would show: its formulas have not been "
        "recalculated, it is an .xls file that can be read only in part, or a hidden cell with "
        "earlier findings was changed. Check it in Excel, and save it as .xlsx."
    )
    NOT_A_NOTICE = _error(
        "A row on a sheet of notices has almost none of a notice's values. It is often a row of "
        "totals, or a formula that was filled down too far. Keep such things in columns of your "
        "own."
    )
    BAD_HEADING = _error(
        "A sheet or column is named almost, but not exactly, like a real one, or the row of keys "
        "is missing or is on another sheet. Correct the name, or make it clearly your own so that "
        "it is ignored."
    )
    BAD_LINK = _error(
        "A row on a linked sheet must lead to exactly one notice, antenna and station. Delete the "
        "rows of a deleted notice, and give a copied notice a number of its own."
    )
    IGNORED_CONTENT = _warning(
        "Your own sheets and columns are not part of any notice. Own columns follow their rows "
        "into another workbook; own sheets, and rows that hold no notice, do not."
    )
    LOST_STAMP = _warning(
        "A register's workbook has a stamp, on Head and on Guide, that says which state of the "
        "register it shows. Without it, the register cannot separate your edits from a colleague's "
        "later ones. It is lost if both copies are altered, or if workbooks with different stamps "
        "are joined."
    )
    MISSING_COLUMN = _warning(
        "A column or sheet that had values is no longer in the workbook. Its items would be erased "
        "from every notice. If that is a mistake, undo the deletion in Excel. Outside a register "
        "this is only a note."
    )

    # Values
    COMMENT_IN_VALUE = _warning(
        "The value seems to end in a comment after ; or #. The Bureau would record the comment as "
        "part of the value. Remove it, or put it on a line of its own."
    )
    INVISIBLE_CHARACTER = _warning(
        "The value contains a character that cannot be seen, which often comes from copying a web "
        "page. It makes the value differ from one that looks the same. Type the value again."
    )
    EMPTY_VALUE = _error(
        "The Bureau returns a notice that has a key with no value (annex 1, section 7). Give a "
        "value or remove the key."
    )
    BAD_VALUE = _error("The value is not of the kind that the key takes.")
    AMBIGUOUS_VALUE = _error(
        "The value can be read in two ways, as 03/04/2006 or 1,234 can. Write it in the form that "
        "the message shows."
    )
    BAD_CHARACTER = _error(
        "A value holds a line break or a control character, which would damage the file. Only "
        "remarks may span lines."
    )
    OUT_OF_RANGE = _error("The value lies outside the range that annexes 2 to 5 give it.")
    TOO_LONG = _error("The value has more characters than annexes 2 to 5 allow.")
    UNKNOWN_CODE = _error(
        "The value is not in the list of codes for this key and notice type. In T11-T14, whose "
        "lists are less sure, this is a warning."
    )
    ROUNDED = _warning(
        "The value has more decimals than the form allows, and is rounded half away from zero. "
        "Migration alters a filed value only with {round}, and without it this is an error.",
        round=Option("round"),
    )
    CONVERTED = _warning(
        "The value was stored in another form, such as decimal degrees or a number cell for an "
        "identifier. Check the result that the message shows."
    )

    # Keys and sections
    MISSING = _error(
        "An item that this type, article, action and category require is absent (X in annexes 2 to "
        "5, or + with its condition met)."
    )
    EXPECTED = _warning(
        "The annexes require these items (X), with no exception for SUPPRESS and WITHDRAW, "
        "although the target alone identifies the assignment."
    )
    UNIDENTIFIED = _warning(
        "A T notice has no place, class of station, emission or bandwidth. The Bureau needs these "
        "to identify and examine an assignment."
    )
    FORBIDDEN = _error(
        "The item must not be sent for this article or category (- in annexes 2 to 5). A "
        "t_is_resub or t_signed_commitment of FALSE, which other tools always write, is a warning."
    )
    REPEATED = _error("The key or section may appear only once here.")
    BAD_NAME = _error(
        "The key cannot be written in a notice file, or its azimuth is not one of 0, 10 ... 350."
    )
    UNKNOWN_ITEM = _warning(
        "The key or section is not part of this notice type. It is kept as you typed it, and is "
        "not checked."
    )
    UNKNOWN_TYPE = _warning("Notices other than G11-G14 and T11-T14 are kept, but not checked.")
    REARRANGED = _warning(
        "A known variant was put in its standard form: t_etry as t_ctry, a loose sector in "
        "ROTATIONAL, or several COORD sections in one. No value changed."
    )

    # Rules
    PROVISION = _error(
        "Article 4 takes GE06L with GE06-4.2. Article 5 takes NTFD_RR with the type's RR11 "
        "provision or GE06-5.1.3. A secondary service takes NTFD_RR with the RR11 provision."
    )
    READ_AS_SECONDARY = _warning(
        "The notice has none of the items that only a primary service sends, so it was checked as "
        "secondary (annex 1, section 2). State the category with {category}, or in a workbook.",
        category=Option("category"),
    )
    TARGET = _error(
        "MODIFY, SUPPRESS and WITHDRAW name their target by t_trg_adm_ref_id, or by the complete "
        "set of other t_trg_ items."
    )
    NEEDLESS_TARGET = _warning("An ADD has no target. If it changes an assignment, use MODIFY.")
    COMMITMENT = _error(
        "A notice resubmitted under provisions 5.2.4 to 5.2.6 needs t_signed_commitment=TRUE, and "
        "the signed undertaking as an attachment."
    )
    GEOMETRY = _error(
        "The items of a place must suit its t_geo_type: a site for POINT, three to six points for "
        "MULTIPOINT, a centre and radius for CIRCLE, a zone for ZONE."
    )
    DIRECTION = _warning("A non-directional antenna has an azimuth or a sector.")
    AZIMUTH = _warning("The circular limits t_azm_max_e to 359°, yet gives it one decimal.")
    HEIGHT_ABOVE_MAXIMUM = _error("No effective height may exceed t_eff_hgtmax (annexes 2 and 3).")
    MAXIMUM_ABOVE_HEIGHTS = _warning("t_eff_hgtmax should equal the greatest effective height.")
    DIAGRAM_NOT_NORMALISED = _warning("A diagram should have 0 dB in its best direction.")
    BAND_EDGE = _warning("Part of the necessary bandwidth lies outside the GE06 band.")
    EARLY_NOTICE = _warning(
        "Under article 5 the Bureau takes a notice at most three months before t_d_inuse. This is "
        "counted from t_d_sent, or from today if that is absent."
    )
    EXPIRES_BEFORE_USE = _warning("t_d_expiry is earlier than t_d_inuse.")
    SYSTEM_TYPE = _error(
        "Annex 6 wants one code against DVB-T and, in 174-230 MHz, one against T-DAB. Each must "
        "suit the class of station and the band."
    )
    NO_SYSTEM_TYPE = _warning(
        "Annex 6 has no code for this class of station and band. Ask the Bureau what to send."
    )
    SERVICE_FOR_CLASS = _warning(
        "The Bureau's reference tables do not give this nature of service to this class of station."
    )
    PLANNING_AREA = _error(
        "G11-G14 are for administrations and sites in the GE06 planning area. Use T11-T14 "
        "elsewhere."
    )
    NOT_AN_ADMINISTRATION = _warning(
        "COORD names a territory. Coordination is with the administration responsible for it."
    )
    DUPLICATE_ID = _error("Two ADD notices in one fragment have the same t_adm_ref_id.")
    DUPLICATE_ASSIGNMENT = _warning(
        "Two ADD notices have the same frequency, place, class, emission, bandwidth and hours. The "
        "Bureau wants one notice with several antennas."
    )
    MIXED_BROADCASTING = _warning(
        "Annex 1, section 4 advises against digital broadcasting notices in a file with G11-G14."
    )
    NEEDS_MIGRATION = _warning(
        "In the GE06 bands and planning area, G11-G14 have replaced T11-T14. Run {migrate}.",
        migrate=Command("migrate"),
    )

    # Notices that can hardly be right
    OUTSIDE_AREA = _warning(
        "A site or receiving point lies well outside the outline of its t_ctry. The usual causes "
        "are a lost sign, swapped coordinates and missing seconds. A platform at sea or a small "
        "island can be correct and still give this warning. The outlines imply no opinion on any "
        "territory."
    )
    DISTANT_STATION = _warning(
        "A receiver, or an area of operation, is further from the station than a signal in the "
        "GE06 bands can be used. Check the coordinates of both."
    )
    SAME_SPOT = _warning("A receiving point has exactly the coordinates of its transmitter.")
    EMPTY_AREA = _warning(
        "The points of a MULTIPOINT coincide or lie in one line, or a CIRCLE has a radius of 0."
    )
    DISTANT_ZONE = _warning("A G notice names a zone outside the GE06 planning area.")
    NARROW_BANDWIDTH = _warning(
        "The bandwidth is a few hertz, too little for this emission and frequency. The letter of "
        "the code is both unit and decimal point: H700 is 0.7 Hz, and 7M00 is 7 MHz."
    )
    WIDE_BANDWIDTH = _warning(
        "The bandwidth is far more than one channel of sound needs, or more than the frequency "
        "itself. The letter of the code is its unit: 11K0 is 11 kHz, and 11M0 is 11 MHz."
    )
    DISTANT_CARRIER = _warning(
        "The carrier is further from the assigned frequency than the whole bandwidth. It is often "
        "left over from a change of frequency."
    )
    RADIATED_POWER = _warning(
        "The radiated power is well above the power to the antenna plus its gain, or further below "
        "than losses explain. Often one of them is in watts or dBm, or was changed alone."
    )
    POWER_DENSITY = _warning(
        "The density is higher than if the whole power lay in 4 kHz, or lower than if it were "
        "spread evenly over the bandwidth. It is in dBW for each hertz, not for 4 kHz."
    )
    HORIZON_GAIN = _warning("The gain towards the horizon is above the maximum gain.")
    EFFECTIVE_HEIGHT = _warning(
        "The effective height is so far above the site's altitude plus the mast that the ground "
        "around would lie below any land on Earth. Often the altitude is 0 or has lost a digit."
    )
    EARLY_DATE = _warning(
        "The date is older than any assignment. A spreadsheet shows a small number or an empty "
        "cell as a day around 1900."
    )
    LATE_DATE = _warning(
        "The date lies years further ahead than such a date can, as when two digits are swapped or "
        "a table has 9999-12-31 for no date."
    )
    EXTREME_VALUE = _warning(
        "The form allows this power, gain, radius or altitude, but no station has it. Often it is "
        "in another unit, or it means that the value is unknown."
    )
    PLACEHOLDER = _warning(
        "Tables often use this value, such as -999 or NULL, to mean that there is no value. The "
        "Bureau would record it as true. A map can list it under {empty}.",
        empty=MapOption("empty"),
    )
    GARBLED_TEXT = _warning(
        "The text seems to have been damaged by an export: it has a spreadsheet's quotation marks, "
        "an HTML code, or UTF-8 that was read in another encoding. It is sent as it is unless you "
        "fix it."
    )
    MISALIGNED_DIAGRAM = _warning(
        "The diagram is far below its peak at the azimuth of maximum radiation. A notice's diagram "
        "counts from north, while a maker's counts from the axis of the antenna."
    )
    REPEATED_ANTENNA = _warning(
        "Two antennas of a notice are alike in every item, as when a table has a row for each "
        "emitter. A map writes such antennas once with {distinct}.",
        distinct=MapOption("distinct"),
    )
    COPIED_HEIGHTS = _warning(
        "Two sites have the same 36 effective heights, which no real terrain gives. A row was "
        "copied for another site, and kept the heights of the first."
    )
    NEEDLESS_COORDINATION = _warning(
        "COORD names the notifying administration itself, or names another twice."
    )
    DUPLICATE_TARGET = _warning(
        "Two notices in one fragment act on the same assignment, so the outcome depends on the "
        "order in which the Bureau takes them."
    )
    NO_PRIMARY_ALLOCATION = _advice(
        "The notice is for a primary service, yet Article 5 of the Radio Regulations, as of "
        "WRC-19, gives that service no primary allocation at this frequency in this area."
    )
    NO_CALL_SIGN = _advice(
        "The Bureau expects a call sign or a station identification from aeronautical, coast, port "
        "and land stations."
    )
    POINTS_AWAY = _advice(
        "A directional antenna points well away from its only receiver, or from the peak of its "
        "own diagram. This is correct for a link that uses a reflector."
    )
    FOREIGN_SITE = _advice(
        "The site is in an area for which another administration usually notifies. Two "
        "administrations may have agreed on that."
    )

    # Migration and amendment
    UNUSED_SETTING = _warning(
        "A profile rule or an option applied to no notice, lists an identifier that seems "
        "mistyped, or comes after a wider rule that fills its gap first."
    )
    MERGED_NAMES = _warning(
        "Two site names that differ became the same when they were cut to fit the form. Shorten "
        "them yourself, so that they stay apart."
    )
    DENSITY_MEANING = _warning(
        "A T11's t_pwr_dens is kept, but the G form means it for the effective radiated power. "
        "Check that the filed value was calculated that way."
    )
    SITE_ALTITUDE = _warning(
        "The filed t_site_alt differs from the terrain by more than 100 m. The filed value is "
        "used; check it and the coordinates."
    )
    KEPT_HEIGHTS = _warning(
        "The effective heights that the notice keeps differ from those that the terrain gives for "
        "its site and mast. If either changed, clear all 36 and t_eff_hgtmax, and run {complete}.",
        complete=Command("complete"),
    )
    TERRAIN_VOID = _warning(
        "The terrain data has holes. Up to a quarter of a radial is interpolated; beyond that the "
        "height stays missing."
    )
    TERRAIN_MISSING = _warning(
        "No terrain file covers part of a radial, so its height stays missing. Add the tile, "
        "fetch it with {download}, or give {missing_is_sea} if it is all sea.",
        download=Option("download"),
        missing_is_sea=Option("missing_is_sea"),
    )
    TERRAIN_SEA = _warning(
        "With {missing_is_sea}, ground that no file covers and voids too large to interpolate are "
        "taken as 0 m. Check that the places named are sea, and not a missing tile. A site in a "
        "square with no land also gives this warning.",
        missing_is_sea=Option("missing_is_sea"),
    )
    TERRAIN_DEPTH = _warning(
        "The terrain lies well below sea level. A file that shows the sea bed has all its negative "
        "ground taken as 0 m. In any other it is used, as is right by the Dead Sea and the "
        "Caspian."
    )
    TERRAIN_CONFLICT = _warning(
        "Two terrain files give very different heights for the site. The finer one is used. Remove "
        "the one that is wrong."
    )
    CANNOT_AMEND = _error(
        "{amend} changes and suppresses assignments that were filed as ADD notices of types "
        "G11-G14 or T11-T14. Write any other change by hand.",
        amend=Command("amend"),
    )

    # The register
    OTHER_ADMINISTRATION = _error(
        "The files come from different administrations. One administration cannot change, or send, "
        "the notices of another."
    )
    OTHER_HEADER = _warning(
        "Files that are joined, amended or applied have headers that disagree. Check that they are "
        "the right files, in the right order."
    )
    AMBIGUOUS_TARGET = _error(
        "Several assignments in one fragment fit the target, so the Bureau could change or delete "
        "the wrong one. In a file that was sent earlier, this can be only a warning. Give each "
        "assignment of the register its own identifier."
    )
    ABSENT_TARGET = _error(
        "The register has no assignment that fits the target. The file may have been applied "
        "already, or an earlier one not yet."
    )
    ALREADY_RECORDED = _error(
        "The register already has the assignment that this ADD describes. The file may have been "
        "applied already."
    )
    MOVED_IDENTIFIER = _error(
        "An identifier now has the site and identifying items of another assignment, as after a "
        "fill-down or a sort of one column. At the same site it is a warning, since two "
        "frequencies may really be swapped."
    )
    OTHER_STATION = _warning(
        "An identifier now has another type of notice, or both another site and another frequency. "
        "If a new station took an identifier that is in use, its MODIFY would replace the old one."
    )
    MOVED_VALUES = _warning(
        "Notices have taken each other's values of one key, as after a sort of one column or a "
        "paste one row off; or the effective heights have moved by one azimuth. Undo that in the "
        "workbook, or start again from a fresh one."
    )
    SWAPPED_FILES = _warning(
        "OLD is a workbook that was made from NEW, so the notices would undo its edits. Give the "
        "file that the Bureau has first, and the edited one second."
    )
    CHANGED_FRAGMENT = _warning(
        "The List and the Master Register hold separate entries. A row that moves from one to the "
        "other is sent as an ADD, and the old entry stays until you suppress it."
    )
    MANY_SUPPRESSIONS = _warning(
        "Many notices of OLD are missing from NEW, as in a filtered copy. If NEW is only a part of "
        "the register, give {no_suppress}.",
        no_suppress=Option("no_suppress"),
    )
    NOT_A_REGISTER = _warning(
        "A register holds what the Bureau has recorded, as ADD notices. This file has other "
        "actions, so it looks like a submission."
    )
    STALE_VALUE = _warning(
        "A value was changed, but not the values that follow from it, such as the effective "
        "heights or the power density. Use {recalculate}, or type the new values.",
        recalculate=Option("recalculate"),
    )
    STALE_AGREEMENT = _warning(
        "The frequency or site changed, or the power or mast was raised, yet the notice keeps its "
        "COORD or signed commitment. Those were given for the old station."
    )
    CONFLICTING_EDIT = _warning(
        "An edit is left out of a submission, since the notice has changed in the register after "
        "the workbook was made: by a colleague, or by an earlier submission of this workbook or a "
        "copy. Make a new workbook, and repeat the edit there if it is still wanted."
    )
    OUTDATED_FILE = _warning(
        "A row brings back a value, an identifier or an assignment that the register has changed "
        "or removed. Often its table was not updated after that change, or it was pasted from an "
        "old workbook. A workbook that shows an undone submission also gives this warning."
    )
    LOST_ITEMS = _warning(
        "A MODIFY replaces the whole assignment, and this one is missing items that the Bureau "
        "has. It comes from a file that was not made from the register, such as a table with no "
        "column for them."
    )
    DISCREPANCY = _warning(
        "When the register last read the Bureau's records, the two did not agree on this "
        "assignment. The notice may be a second ADD, have no target, or undo what the Bureau has."
    )
    DOUBTFUL_RECORDS = _warning(
        "The file that you compare with the register seems to be your office's own, out of date, "
        "or only a part of the Bureau's records. It would enter answers that the Bureau has not "
        "given."
    )
    STILL_IN_PROCESS = _warning(
        "The notice depends on an earlier one that the Bureau has not answered. CR/261 lets a "
        "MODIFY update a notice in process, but if the Bureau returns the earlier notice, this one "
        "fails too."
    )
    LONG_PENDING = _warning(
        "The notice relies on one that has been pending for six months. The Bureau has probably "
        "answered, and the right action depends on that answer."
    )
    REPEATED_RESUBMISSION = _warning(
        "A MODIFY keeps t_is_resub from the earlier filing. It says that this very notice is sent "
        "again under provisions 5.2.4 to 5.2.6."
    )
    EXPIRED = _warning("A notice is sent from a register with a t_d_expiry that has passed.")
    DOUBTFUL_LINK = _warning(
        "Rows on a linked sheet were written for an identifier that is gone, or a copied row does "
        "not have the linked rows of its original. Check which antennas and stations the notice "
        "should have."
    )
    SECOND_ADD = _warning(
        "The Bureau may already have the assignment that this ADD describes. It is in another "
        "register, or in a file that was sent earlier."
    )
    LOST_NOTICE = _warning(
        "A notice of an earlier file is not in the file that was made from it. Check that its row "
        "was not deleted by mistake."
    )
    REPLACED_VALUE = _warning(
        "An answer fills a gap in your file, but the Bureau already has a value for that item. The "
        "MODIFY replaces that value."
    )
    UNKNOWN_TARGET = _warning(
        "A notice that was sent earlier changes an assignment that the register does not have, "
        "such as one that was filed on paper. A MODIFY enters the assignment with its values. A "
        "SUPPRESS or WITHDRAW appears in the log, and changes nothing."
    )
    UNDATED_FILE = _warning(
        "A file that was sent earlier has no t_d_sent, so its name decides its place in the order."
    )
    OUT_OF_ORDER = _error(
        "The register has a later notice about the same assignment, so this file would bring back "
        "old values. Enter files in the order in which they were sent."
    )
    NOTHING_SELECTED = _error("No notice meets all the conditions. Check them for typing errors.")
    UNMATCHED_VALUE = _warning(
        "A condition of an edit names a text that no notice has. A station that you meant to "
        "select or to leave out may have been missed."
    )
    OUTPUT_EXISTS = _error(
        "The output file exists and has other contents. Use {force} to replace it.",
        force=Option("force"),
    )

    # Notes
    PARTIAL_CHECK = _note(
        "Part of a notice could not be read, so the rest was not fully checked. More findings may "
        "appear after you fix it."
    )
    RISING_VALUES = _note(
        "The edited values rise by one in each row. Excel does that when you drag a cell down with "
        "the fill handle. Hold Ctrl while you drag to copy the same value."
    )
    OTHER_ANTENNAS = _note(
        "A value was changed for the first antenna of a notice, but not for its other antennas. "
        "Those are on the sheet Antennas."
    )
    LINK_DIRECTION = _note(
        "A station has moved, and its directional antenna no longer points at its receiver."
    )
    CATEGORIES = _note(
        "The numbers of primary and secondary notices, and of primary notices for a service that "
        "has no primary allocation."
    )
    LIST_ENTRY = _note(
        "A notification under article 5 differs from its entry in the List. The agreements were "
        "given for the values of that entry."
    )
    DATE_ORDER = _note(
        "The files were not named in the order of their dates, so an older value may have replaced "
        "a newer one. Give their folder instead, and they are taken by date."
    )
    SKIPPED = _note(
        "A change was not made in some selected notices, for example because they do not have that "
        "key."
    )
    TERRAIN_USED = _note(
        "The source of the terrain from which heights were recalculated, and the files that were "
        "downloaded or skipped."
    )
    OTHER_FILES = _note(
        "A folder has files that contain no notices, such as letters. They were skipped."
    )
    SUPPRESSION = _note("The submission asks the Bureau to delete a recorded assignment.")
    WITHDRAWAL = _note("The submission asks the Bureau to drop a notice that it has in process.")
    ABSENT_ASSIGNMENTS = _note(
        "The file is only a part of what the Bureau has, so the other assignments stay as they "
        "are. To suppress some of them, delete their rows in the register's workbook."
    )
    NOT_FROM_OLD = _note(
        "The new workbook was made from another file than the old one. Its differences may undo "
        "changes that were filed in between."
    )
    REPEATED_DATE = _note("The changes have the same date of sending as the old file.")
    FROM_REGISTER = _note(
        "The file shows the stations of a register. Only that register knows which notices are "
        "pending or returned, and which action each edit needs."
    )
    OLDER_WORKBOOK = _note(
        "The register has changed since this workbook was made. Only your own edits are sent."
    )
    STILL_RETURNED = _note(
        "A returned notice is sent again only after you edit its row, and then with all its values."
    )
    KEPT_COLUMNS = _note(
        "One of your own columns was deleted from the workbook, but the register keeps its cells."
    )
    EARLIER_OUTPUT = _note(
        "Nothing was written, but a file with the output's name exists from an earlier run."
    )
    OPEN_IN_EXCEL = _note("Only the saved state of a workbook is read. Save it, and run again.")
    NOT_COPIED = _note(
        "A new workbook gets the notices and the values of your own columns, and nothing else."
    )

    # Import
    BAD_ROW = _error(
        "A row of the table cannot be turned into a notice as the map asks: its cells do not line "
        "up with the headings, or it disagrees with another row of its group."
    )
    SHIFTED_ROW = _warning(
        "The value comes from a row whose cells do not line up with the headings, so it may belong "
        "to another column. Compare it with the table."
    )
    UNMAPPED_VALUE = _error(
        "The map cannot turn this cell into a value: it is not in the look-up table, or it cannot "
        "be converted from its unit."
    )
    UNMATCHED_ROW = _warning(
        "The table that the map joins has no row for this key, so its cells are empty. It is an "
        "error if a look-up would make a value of such an empty cell."
    )
    DOUBTFUL_COLUMN = _warning(
        "The map seems to read a column in the wrong way. The evidence is a unit in its heading, "
        "the form of its coordinates or dates, or a mark that means no value."
    )
    DOUBTFUL_ROW = _warning(
        "A row of the table or database is incomplete or unusual, so something may be missing from "
        "its notice. Compare the two."
    )


CODES = {code.slug: code for code in Code}
