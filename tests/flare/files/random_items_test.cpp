#include "flare/files/random_items.hpp"

#include "support/support.hpp"

using namespace crescendo;
using namespace crescendo::test;

TEST_CASE("random items start after the highest item, or at a higher offset") {
    const TempFolder folder;
    write_atomically(folder / "items/items.txt", "[item]\nid=70\n[item]\nid=12\n");
    CHECK(first_random_id(ModStack({folder.path()})) == 71);
    write_atomically(folder / "engine/loot.txt", "extended_items_offset=500\n");
    CHECK(first_random_id(ModStack({folder.path()})) == 500);
}

TEST_CASE("random items below the start move up in every hero and stash, also after a crash halfway") {
    const TempFolder saves;
    const std::string list = "[item]\nid=2003,7\nlevel=3\n[item]\nid=2004,8\n[item]\nid=9011,9\n";
    write_atomically(saves / random_items_file, list);
    write_atomically(saves / "1/avatar.txt", "xp=2003\nequipped=2003,4\ncarried=9011,0\n");
    write_atomically(saves / "2/stash_HC.txt", "item=2004\n");
    write_atomically(saves / "stash.txt", "quantity=1,1\nitem=5,2004\n");
    raise_random_items(saves.path(), 9011);
    SUBCASE("whole") {}
    SUBCASE("cut short") {
        write_atomically(saves / random_items_file, list);
        write_atomically(saves / "2/stash_HC.txt", "item=2004\n");
        raise_random_items(saves.path(), 9011);
    }
    CHECK(read_bytes(saves / "1/avatar.txt") == "xp=2003\nequipped=9012,4\ncarried=9011,0\n");
    CHECK(read_bytes(saves / "2/stash_HC.txt") == "item=9013\n");
    CHECK(read_bytes(saves / "stash.txt") == "quantity=1,1\nitem=5,9013\n");
    CHECK(read_bytes(saves / random_items_file) ==
          "[item]\nid=9012,7\nlevel=3\n\n[item]\nid=9013,8\n\n[item]\nid=9011,9\n\n");
}
