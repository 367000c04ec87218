// What reaches the disk, and what happens when it is full.

#include <sys/syscall.h>
#include <unistd.h>

#include "../host.hpp"
#include "support/posix/full_disk.hpp"

using namespace crescendo;
using namespace crescendo::test;

namespace {

std::vector<fs::path>& synced_paths() {
    static std::vector<fs::path> paths;
    return paths;
}

}  // namespace

/// Takes the place of the C library's in this program.
extern "C" int fsync(int file) {
    synced_paths().push_back(fs::read_symlink("/proc/self/fd/" + std::to_string(file)));
    return static_cast<int>(syscall(SYS_fsync, file));
}

TEST_CASE("a checkpoint syncs its floor and log, then the state before it is renamed, then the folder") {
    const Host host(Launch{});
    synced_paths().clear();
    host.descend();
    const std::vector<fs::path>& synced = synced_paths();
    const fs::path run = fs::canonical(host.home.run_folder(1));
    REQUIRE(synced.size() > 2);
    CHECK(synced.back() == run);
    CHECK(synced[synced.size() - 2] == run / "run.json.new");
    for (const fs::path& path : {host.home.mod / "maps/run1_2b.txt", host.home.mod / "maps",
                                 run / "floor_2b.json", host.home.log_file(1)}) {
        CHECK_MESSAGE(std::ranges::count(synced, fs::canonical(path)) == 1, path);
    }
}

TEST_CASE("a save is synced before it takes the place of the last good one") {
    const Host host(Launch{});
    const fs::path slot = fs::canonical(host.folder.path()) / "saves/1";
    write_atomically(slot / "avatar.txt", "name=A\nspawn=maps/run1_1a.txt,5,5\ntime_played=5\n");
    synced_paths().clear();
    crescendo_before_save(host.plugin, (slot / "avatar.txt").c_str());
    CHECK(synced_paths() == std::vector{slot.parent_path() / "backup.new", slot, slot.parent_path()});
}

TEST_CASE("play goes on while the disk is full, and resumes on the floor that it got to") {
    Host host(Launch{});
    std::string script;
    {
        const FullDisk full;
        script = host.send(SignalKind::checkpoint);
        host.close();
    }
    host.open();
    CHECK(host.follow(script) == "maps/run1_2a.txt");
    CHECK(host.descend() == "maps/run1_3b.txt");
    CHECK(read_log(host.home.log_file(1)).flaws.empty());
}

TEST_CASE("the stock game gets its answers while no file can grow past its first block") {
    const Host host(Launch{});
    host.send(SignalKind::room, 1);
    std::string way;
    {
        const FullDisk full(4096);
        way = host.read_as_stock(destination_path({SignalKind::checkpoint}));
    }
    CHECK(way.starts_with("map=maps/run1_2a.txt\n"));
}
