#include "base/packed.hpp"

#include "support/support.hpp"

using namespace crescendo;

TEST_CASE("packed files are read as docs/formats.md describes them, and come back whole") {
    // From Python: base64.b64encode(zlib.compress(b"maps/a.txt\n2:hi"))
    CHECK(unpack_files("15:eJzLTSwo1k/UK6ko4TKyysgEACrCBRc=") == PackedFiles{{"maps/a.txt", "hi"}});
    const PackedFiles files = {{"a", ""}, {"b/c.png", std::string("\0\xff\n3:", 5)}};
    CHECK(unpack_files(pack_files(files)) == files);
}

TEST_CASE("packed files that are damaged, or that lead out of their folder, are refused") {
    const std::string whole = pack_files({{"a.txt", "some text"}});
    for (const std::string& text : {whole.substr(0, whole.size() - 6), '1' + whole, std::string("words"),
                                    pack_files({{"../a", ""}}), pack_files({{"/a", ""}})})
        CHECK_THROWS_AS(unpack_files(text), std::invalid_argument);
}
