#include "support/posix/full_disk.hpp"

#include "player/log.hpp"
#include "support/support.hpp"

using namespace crescendo;
using namespace crescendo::test;

TEST_CASE("a line that does not fit on the disk is reported and leaves nothing behind") {
    const TempFolder folder;
    LogWriter writer(folder / "new/run.jsonl");
    REQUIRE(writer.append({2, event::Kill{0, 1}}));
    const std::string first = read_bytes(writer.path());
    const bool written = (FullDisk(first.size() + 20), writer.append({3, event::Death{0, 1}}));
    CHECK_FALSE(written);
    CHECK(writer.append({2, event::Kill{0, 1}}));
    CHECK(read_bytes(writer.path()) == first + first);
    CHECK_FALSE(LogWriter(writer.path() / "under a file").append({}));
}
