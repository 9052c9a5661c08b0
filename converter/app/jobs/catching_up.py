"""Enters in a register a file that the Bureau had from the office without it.

A submission is entered whole, and only on the state that it was made from. A part of one, or one
out of its turn, would leave the register with values that the Bureau never had.
"""

from converter.app.jobs.request import JobRequest
from converter.app.jobs.reviews import notices_in, review
from converter.app.misfits import TO_RECONCILE
from converter.app.precedents import Holder, Precedents, learn_old_file
from converter.app.storage.files import StoredFile
from converter.app.unregistered import CHANGES, Unregistered, Witness
from converter.app.web.tasks import View
from converter.errors import Ge06Error
from converter.findings import line_of
from converter.operations.report import Review
from converter.register.database import opened
from converter.register.journal import Journal
from converter.register.reconcile import adoption_of
from converter.register.versions import Version
from converter.wording import Message, Wording


def catch_up(request: JobRequest) -> View:
    """It takes only a file that the app remembers, or notices never sent would seem to be."""
    register_file, file = request.register(), request.file("sent")
    with request.state.saving:
        precedents = Precedents(request, register_file.register.status().administration)
        unregistered, holder = precedents.unregistered, precedents.holder(register_file.key)
        learn_old_file(request, unregistered)
        # The chosen encoding is that of the user's own files, and not of one that the app wrote.
        for reading in (request.without("options"), request):
            data = review(reading, file)[0]
            if witness := unregistered.files.get(data["fingerprint"]):
                break
        if not (witness and holder):
            message = Message(
                "{file} is not the file that the doubt names, so nothing was entered.",
                file=file.name,
            )
            raise Ge06Error(message)
        if witness.is_recorded:
            _enter_as_recorded(reading, holder, file, unregistered)
        elif _follows(request, holder, witness, data):
            _enter_as_sent(request, holder, file, data)
        else:
            raise _not_entered(file, TO_RECONCILE)
    return {}


def _follows(request: JobRequest, holder: Holder, witness: Witness, submission: Review) -> bool:
    """Whether the register is as the Bureau was just before this submission."""
    if witness.kind == CHANGES:
        return witness.old == holder.fingerprint(request)
    return not holder.held(submission["notices"])


def _enter_as_sent(request: JobRequest, holder: Holder, file: StoredFile, data: Review) -> None:
    """The submission that this writes is not offered, since the Bureau has it."""
    for is_trial in (True, False):
        with file.open() as content, request.new_file(file.name).open() as target:
            result = holder.register_file.register.submit(
                content,
                target,
                target_format="xml" if file.name.lower().endswith(".xml") else "text",
                whole=False,
                sent=data["sent"] or None,
                yes=True,
                dry_run=is_trial,
                revision=holder.revision,
            )
        if result.errors:
            raise _not_entered(file, line_of(result.errors[0]))
        if len(result.filings) != len(data["notices"]):
            raise _not_entered(file, TO_RECONCILE)


def _enter_as_recorded(
    request: JobRequest, holder: Holder, file: StoredFile, unregistered: Unregistered
) -> None:
    """Its assignments that the register lacks, and of which no later file has spoken."""
    data, (head, notices) = review(request, file)[0], notices_in(request, file)
    versions = [
        Version.of(notice, head)
        for listed, notice in zip(data["notices"], notices, strict=True)
        if listed["action"] == "ADD"
        and not holder.held([listed])
        and unregistered.has_last_word(data["fingerprint"], listed)
    ]
    if not versions:
        raise Ge06Error(Message("{file} has nothing that the register lacks.", file=file.name))
    with opened(str(holder.register_file.path), writing=True) as session:
        journal = Journal(session)
        journal.enter("reconcile", adoption_of(versions, journal), file=file.name)
        journal.commit()


def _not_entered(file: StoredFile, reason: Wording) -> Ge06Error:
    return Ge06Error(Message("{file} was not entered. {reason}", file=file.name, reason=reason))
