#!/usr/bin/env bash
# Replacing files that belong to other users, played by numeric ids inside the test's own folder.
# shellcheck source=../support/harness.sh
source "$(dirname "$0")/../support/harness.sh"

readonly OWNER=61001 WRITER=61002 TEAM=61003

# The writer gets copies, and relative paths, because the folders above may be closed to it.
set_up() {
    need_plain_build
    setpriv --reuid $WRITER --regid $WRITER --clear-groups true 2>/dev/null ||
        skip "only root can act as several users"
    cp "$A100" "$SAMPLES/small14.tsp" .
    mkdir shared
    chmod a+rx . a100 small14.tsp
    chmod 777 shared
    echo old >shared/best.tour
    chown $OWNER:$TEAM shared/best.tour
}

# solve_in GROUP: solves as the writer, a member of that group.
solve_in() {
    setpriv --reuid $WRITER --regid $WRITER --groups "$1" ./a100 -o shared/best.tour small14.tsp
}

assert_replaced_with() {
    assert_equal "14 $1" "$(tour_ids shared/best.tour | wc -l) $(stat -c '%u %g %a' shared/best.tour)"
}

test_root_keeps_the_owner_and_a_member_keeps_the_group() {
    set_up
    chmod 660 shared/best.tour
    succeeds a100 -o shared/best.tour small14.tsp
    assert_replaced_with "$OWNER $TEAM 660"
    succeeds solve_in $TEAM
    assert_replaced_with "$WRITER $TEAM 660"
}

test_another_group_gains_nothing() {
    set_up
    chown $WRITER shared/best.tour
    chmod 664 shared/best.tour
    succeeds solve_in $WRITER
    assert_replaced_with "$WRITER $WRITER 644"
}

test_a_writer_named_in_the_access_list_leaves_the_others_their_access() {
    set_up
    chmod 660 shared/best.tour
    setfacl -m user:$WRITER:rw,user:$OWNER:rw shared/best.tour || skip "this disk has no access lists"
    succeeds solve_in $WRITER
    assert_equal "user::rw- user:$OWNER:rw- user:$WRITER:rw- group::--- mask::rw- other::---" \
        "$(getfacl -cn shared/best.tour | xargs)"
}

test_a_sticky_folder_refuses_before_the_work() {
    set_up
    chmod 666 shared/best.tour
    chmod +t shared
    fails_with 1 "best.tour: it is another user's file in a sticky folder" solve_in $TEAM
    assert_equal old "$(cat out shared/best.tour)"
    succeeds a100 -o shared/best.tour small14.tsp
    chown $WRITER shared
    succeeds solve_in $TEAM
    chown $OWNER shared
    succeeds solve_in $TEAM
}

test_a_mounted_file_is_refused_before_the_work() {
    echo old | tee outside >best.tour
    unshare --mount mount --bind outside best.tour 2>/dev/null || skip "this user cannot mount"
    fails_with 1 'best.tour: a mounted file cannot be replaced' unshare --mount \
        sh -c "mount --bind outside best.tour && a100 -o best.tour '$SAMPLES/small14.tsp'"
}

test_access_lists_and_extended_attributes_are_kept() {
    touch listed.tour plain.tour
    { setfacl -m user:$WRITER:rw listed.tour && setfattr -n user.origin -v survey listed.tour; } ||
        skip "this disk has no access lists or no extended attributes"
    setfacl -d -m user:$OWNER:rw .
    getfacl -n ./*.tour >before
    succeeds a100 -o listed.tour "$SAMPLES/small14.tsp"
    succeeds a100 -o plain.tour "$SAMPLES/small14.tsp"
    getfacl -n ./*.tour | diff before -
    assert_equal survey "$(getfattr --only-values -n user.origin listed.tour)"
}

run_tests "$@"
