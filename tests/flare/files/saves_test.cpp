#include "flare/files/saves.hpp"

#include "support/support.hpp"

using namespace crescendo;

TEST_CASE("a save that is cut short anywhere gives way to the one before it") {
    const std::string before = "name=A\ncarried=1,2\ncampaign=x\ntime_played=5\n";
    const std::string after = "name=A\ncarried=1,2,3\ncampaign=x,y\ntime_played=9\n";
    const TempFolder saves;
    const fs::path avatar = saves / "1/avatar.txt";
    for (std::size_t length = 0; length <= after.size(); ++length) {
        write_atomically(avatar, before);
        // Twice, as on a disk that stays full.
        for (int save = 0; save < 2; ++save) {
            keep_last_save(avatar);
            write_atomically(avatar, after.substr(0, length));
        }
        mend_saves(saves.path());
        CHECK(read_bytes(avatar) == (length == after.size() ? after : before));
    }
}

TEST_CASE("a save with no backup is set aside, and only fog that is cut short is removed") {
    const TempFolder saves;
    write_atomically(saves / "1/avatar.txt", "name=A\nxp=");
    write_atomically(saves / "2/avatar.txt", "name=B\ntime_played=1\n");
    write_atomically(saves / "2/fow/1.txt", "[layer]\ndata=\n1,1,\n1,1\n\n");
    write_atomically(saves / "2/fow/2.txt", "[layer]\ndata=\n1,1,\n");
    write_atomically(saves / "2/fow/3.txt", "[layer]\r\ndata=\r\n1,1,\r\n1,1\r\n\r\n");
    CHECK(mend_saves(saves.path()).size() == 1);
    CHECK(fs::exists(saves / "2/fow/3.txt"));
    CHECK(read_bytes(saves / "cut_1/avatar.txt") == "name=A\nxp=");
    CHECK(fs::exists(saves / "2/fow/1.txt"));
    CHECK_FALSE(fs::exists(saves / "2/fow/2.txt"));
    CHECK(mend_saves(saves.path()).empty());
}

TEST_CASE("the save that FLARE writes with no map, as it loads a hero, gives way too") {
    const TempFolder saves;
    const fs::path avatar = saves / "1/avatar.txt";
    const std::string on_a_floor = "name=A\nspawn=maps/run1_2b.txt,5,5\ntime_played=5\n";
    write_atomically(avatar, on_a_floor);
    for (int start = 0; start < 2; ++start) {
        keep_last_save(avatar);
        write_atomically(avatar, "name=A\nspawn=,0,0\ntime_played=5\n");
    }
    mend_saves(saves.path());
    CHECK(read_bytes(avatar) == on_a_floor);
}

TEST_CASE("what is left of a deleted hero leaves FLARE's list, and does not come back") {
    const TempFolder saves;
    // As version 0.1 left it.
    write_atomically(saves / "1/avatar.backup", "name=A\ntime_played=1\n");
    fs::create_directories(saves / "2");
    CHECK(mend_saves(saves.path()).empty());
    CHECK_FALSE(fs::exists(saves / "1"));
    CHECK_FALSE(fs::exists(saves / "2"));
    CHECK(fs::exists(saves / "deleted_1/avatar.backup"));
}

TEST_CASE("the backup that version 0.1 kept still restores a save") {
    const TempFolder saves;
    write_atomically(saves / "1/avatar.backup", "name=A\ntime_played=1\n");
    write_atomically(saves / "1/avatar.txt", "na");
    mend_saves(saves.path());
    CHECK(read_bytes(saves / "1/avatar.txt") == "name=A\ntime_played=1\n");
}
