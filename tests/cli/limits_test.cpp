#include "program.hpp"
#include "support/over_limits.hpp"

namespace crescendo::test {
namespace {

void check_refusals(bool slow) {
    for (const OverLimit& input : inputs_over_limits()) {
        if (input.slow != slow) continue;
        const TempFolder folder;
        input.write_to(folder.path());
        const Printed printed = run_program(input.arguments, folder.path());
        INFO(input.name, ": ", printed.text);
        CHECK(printed.status == 2);
        CHECK(mentions(printed.text, input.refusal));
        CHECK_FALSE(fs::exists(folder / "out"));
    }
}

TEST_CASE("input past a limit is refused by that limit, and nothing is written") {
    check_refusals(false);
}

TEST_CASE("large floors that cannot be laid out are refused") {
    check_refusals(true);
}

}  // namespace
}  // namespace crescendo::test
