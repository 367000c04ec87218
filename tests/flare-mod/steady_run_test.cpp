#include "host.hpp"

using namespace crescendo;
using namespace crescendo::test;

TEST_CASE("an unfinished run with steady foes and a model that is no longer shipped goes on") {
    Host host;
    fs::copy(fs::path(TESTS_FOLDER "/flare-mod/samples") / "format_1", host.home.folder,
             fs::copy_options::recursive);
    auto files = read_stored<Sources::Snapshot>(host.home.design_file(1));
    std::string& design = files.at("design:/srv/my/design.toml").text;
    design = "model = \"damage\"\nfights.foes = \"steady\"\n" + design;
    files.at("theme:/srv/my/cave").text.insert(0, "steady_foes = [\"goblin\"]\n");
    write_stored(host.home.design_file(1), files);

    host.open();
    host.send(SignalKind::arrive, FloorKey{1, 1, true}.number());
    CHECK(host.descend() == "maps/run1_3b.txt");
    const PlayRecord record = host.record();
    CHECK(std::ranges::count(record.floor(2)->rooms, "steady_boss", &RoomFacts::pack) == 1);
}
