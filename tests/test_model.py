from converter.model import NOTICES_IN_BATCH, Notice, Record, in_batches


def file_of(count):
    return [Record("HEAD"), *(Notice(number=n) for n in range(count)), Record("TAIL")]


def test_batches_keep_every_record_in_order():
    whole = file_of(2 * NOTICES_IN_BATCH + 1)
    for records in (whole, whole[:-1], file_of(NOTICES_IN_BATCH), file_of(0), []):
        assert list(in_batches(records)) == records


def test_head_comes_before_any_notice_is_fetched_and_a_notice_with_only_its_batch():
    whole = file_of(3 * NOTICES_IN_BATCH)
    source = iter(whole)
    assert next(in_batches(source)) is whole[0]
    assert next(in_batches(source)) is whole[1]
    assert next(source) is whole[1 + NOTICES_IN_BATCH]
