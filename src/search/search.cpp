#include "search/search.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include "search/methods.hpp"

namespace crescendo {
namespace searching {
namespace {

std::vector<int> levels_of(const Part& part) {
    std::vector<int> levels;
    for (const Task& task : part.tasks) levels.push_back(task.level);
    return levels;
}

/// A skipped room stands where the last one entered does.
std::vector<RoomAim> aims_of(SearchContext& context, const Draft& draft) {
    const Walk& walk = context.judge.walk(draft);
    const double from = context.problem.from;
    std::vector<RoomAim> aims;
    int entered = 0;
    for (const Part& part : draft) {
        for (const Task& task : part.tasks) {
            entered += int{!task.skipped};
            const double place = walk.place(std::max(entered - 1, 0));
            aims.push_back({from + (1 - from) * place, context.judge.target_at(place), task.skipped});
        }
    }
    return aims;
}

std::vector<Segment> segments_of(SearchContext& context, Draft& draft) {
    const std::vector<RoomAim> aims = aims_of(context, draft);
    auto aim = aims.begin();
    std::vector<Segment> segments;
    for (int segment = 0; segment < std::ssize(draft); ++segment) {
        Part& part = draft[segment];
        if (!part.derivation)
            part.derivation = context.drafter.follow(segment, part.choices).value().derivation;
        for (Task& task : part.tasks) {
            if (task.skipped) task.level = nearest_level(context.judge.levels(task.family), aim->target);
            ++aim;
        }
        assign_levels(segments.emplace_back(part.derivation->segment), levels_of(part));
    }
    return segments;
}

}  // namespace

SearchContext::SearchContext(const SearchProblem& asked, const SearchSettings& chosen, Seed seed)
    : problem(asked),
      settings(chosen),
      weights(asked.weights.empty() ? asked.grammar.weights : asked.weights),
      random(seed),
      judge(asked, chosen),
      drafter(judge, weights, random),
      pools(asked.specs.size()) {}

bool Stopper::goes_on(Score best) {
    stagnant_ = best_ && best >= *best_ ? stagnant_ + 1 : 0;
    if (stagnant_ == 0) best_ = best;
    const bool good_enough = settings_.threshold > 0 && best <= Score{0, 0, settings_.threshold};
    return left_-- > 0 && !good_enough && !(settings_.stagnation && stagnant_ >= *settings_.stagnation);
}

double player_fit_of(SearchContext& context, Draft& draft) {
    return player_fit(measure(segments_of(context, draft)), context.settings);
}

SearchResult finish(SearchContext& context, Draft draft) {
    SearchResult result;
    result.segments = segments_of(context, draft);
    result.fitness = context.judge.score(draft).error;
    result.rooms = aims_of(context, draft);
    for (Part& part : draft) result.trace.push_back({std::move(part.choices), levels_of(part)});
    return result;
}

}  // namespace searching

SearchResult search(const SearchProblem& problem, const SearchSettings& settings, Seed seed) {
    using namespace searching;
    SearchContext context(problem, settings, seed);
    if (settings.method == "evolve") return finish(context, evolve(context));
    if (settings.method == "umda") return finish(context, umda(context));
    if (settings.method == "genetic") return finish(context, genetic(context));
    if (settings.method != "auto") {
        throw InputError(settings.place, fmt::format("there is no search \"{}\"", settings.method),
                         suggest(settings.method, search_methods()));
    }
    std::optional<Optimum> optimum = find_optimum(context);
    Draft draft = optimum ? std::move(optimum->draft) : climb(context);
    if (settings.tolerance > 0) draft = draw_near(context, std::move(draft));
    SearchResult result = finish(context, std::move(draft));
    result.exact = optimum && optimum->proved;
    return result;
}

SearchResult replay(const SearchProblem& problem, const SearchSettings& settings, const Trace& trace) {
    using namespace searching;
    Mission mission = rebuild(problem.grammar, problem.specs, trace);
    SearchContext context(problem, settings, Seed());
    Draft draft;
    for (const SegmentTrace& segment : trace) {
        const Segment built = rebuild(problem.grammar, problem.specs[draft.size()],
                                      {segment.choices, segment.levels, segment.edits});
        Part part =
            context.drafter.part_of({.segment = built, .origins = std::vector<int>(built.nodes.size())});
        const std::vector<double> difficulties = task_difficulties({mission.segments[draft.size()]});
        for (int i = 0; i < part.size(); ++i) {
            Task& task = part.tasks[i];
            task.level = segment.levels[i];
            // Only a quiet variant changes a room's difficulty.
            if (difficulties[i] == context.judge.levels(task.family)[task.level]) continue;
            task.family = segment.variants[i];
            task.level = 0;
        }
        draft.push_back(std::move(part));
    }
    const double error = context.judge.score(draft).error;
    return {trace, std::move(mission.segments), error, aims_of(context, draft)};
}

double player_fit(const Metrics& metrics, const SearchSettings& settings) {
    Metrics liked = metrics;
    if (settings.profile != Profile::speeder) liked[linearity] = 1 - liked[linearity];
    return std::inner_product(liked.begin(), liked.end(), settings.metric_weights.begin(), 0.0);
}

std::vector<double> task_difficulties(const std::vector<Segment>& segments) {
    std::vector<double> difficulties;
    for (const Segment& segment : segments) {
        for (const Node& node : segment.nodes) {
            if (node.is_task()) difficulties.push_back(node.difficulty);
        }
    }
    return difficulties;
}

}  // namespace crescendo
