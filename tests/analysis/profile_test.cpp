#include "analysis/profile.hpp"

#include "analysis/made_runs.hpp"
#include "base/install.hpp"
#include "support/support.hpp"

namespace crescendo::test {
namespace {

/// Twenty whole runs of `descent` by bots of every skill and style, logged in the real engine.
Runs sample_runs() {
    static const Study study = [] {
        Study logs;
        logs.add_group({library_folder() / "sample_logs"});
        return logs;
    }();
    return study.all();
}

TEST_CASE("clusters fitted without labels are the styles that the bots were told to play") {
    const StyleFit fit = fit_styles(sample_runs(), Seed(1), {});
    CHECK(fit.model.source == "20 runs by bots; no people were measured");
    CHECK(fit.em.runs == 20);
    CHECK(*fit.em_lead.value == doctest::Approx(*fit.em.value - *fit.k_means.value));
    const Recognition second = recognise_styles(fit.model, sample_runs()).at(1);
    CHECK(second.checkpoint == 2);
    CHECK(*second.share.value >= 0.9);

    StyleModel misnamed = fit.model;
    std::swap(misnamed.mixture[0], misnamed.mixture[2]);
    CHECK(*recognise_styles(misnamed, sample_runs()).at(1).share.value < 0.5);
}

TEST_CASE("too few runs, or runs that are all alike, give no styles") {
    const auto refusal = [](const Runs& runs) { return error_of([&] { fit_styles(runs, Seed(1), {}); }); };
    CHECK(mentions(refusal(Runs(9, sample_runs()[0])), "only 9 of these runs"));
    const PlayRecord still = record_of({{0, event::Floor{}}, {1, event::RunEnd{"completed"}}});
    CHECK(mentions(refusal(Runs(12, &still)), "too alike"));
}

}  // namespace
}  // namespace crescendo::test
