package org.capsim.analysis.explain;

import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.capsim.analysis.internal.account.AccountJson;
import org.capsim.analysis.internal.account.AccountJson.ConstraintJson;
import org.capsim.analysis.internal.record.Provenance;
import org.capsim.analysis.internal.text.JsonText;
import org.capsim.api.CpuSet;
import org.capsim.api.event.Decision;
import org.capsim.api.sched.Rule;
import org.capsim.internal.json.JsonOutput.Content;
import org.capsim.kernel.Result;
import org.jspecify.annotations.Nullable;

/** An {@link Explanation} for programs. */
record ExplanationJson(
        Optional<String> task,
        @Nullable Integer cpu,
        String board,
        long seed,
        Duration untilNs,
        List<ReasonJson> reasons,
        List<StepJson> steps,
        List<BreakdownJson> breakdowns,
        Remedy.@Nullable Trial remedy,
        @Nullable List<LegJson> criticalPath,
        Content runRecord) {
    private static final int SCHEMA_VERSION = 1;

    record RuleJson(String kind, String rule, String reason, String kernelFunction) {}

    record Clock(Optional<String> onBehalfOf, OptionalDouble meanKhz) {}

    record ReasonJson(
            Content rule,
            CpuSet cpus,
            long decisions,
            Duration cpuTimeNs,
            @Nullable Content clock,
            @Nullable ConstraintJson constraint,
            boolean overruled,
            StepJson latest) {}

    record StepJson(
            Duration timeNs,
            Content rule,
            Optional<String> thread,
            int cpu,
            @Nullable Integer fromCpu,
            @Nullable Integer fromKhz,
            @Nullable Integer khz,
            boolean overruled,
            List<ConstraintJson> causes,
            Map<String, ?> figures,
            List<CandidateJson> candidates) {}

    record LegJson(String task, Duration beganNs, AccountJson time) {}

    record CandidateJson(int cpu, String verdict, Map<String, ?> figures) {}

    record BreakdownJson(
            Breakdown.Subject subject,
            Optional<String> name,
            Duration worstBeganNs,
            AccountJson worst,
            AccountJson all) {}

    static String render(Optional<String> task, OptionalInt cpu, Facts facts) {
        Result result = facts.result();
        return JsonText.document(
                SCHEMA_VERSION,
                new ExplanationJson(
                        task,
                        cpu.isPresent() ? cpu.getAsInt() : null,
                        result.topology().board(),
                        result.seed(),
                        result.duration(),
                        facts.reasons().stream().map(ExplanationJson::reason).toList(),
                        facts.steps().stream().map(ExplanationJson::step).toList(),
                        facts.breakdowns().stream()
                                .map(ExplanationJson::breakdown)
                                .toList(),
                        facts.remedy().best().orElse(null),
                        facts.criticalPath().isEmpty()
                                ? null
                                : facts.criticalPath().stream()
                                        .map(leg -> new LegJson(leg.task(), leg.began(), AccountJson.of(leg.account())))
                                        .toList(),
                        Provenance.of(result)::write));
    }

    private static BreakdownJson breakdown(Breakdown breakdown) {
        return new BreakdownJson(
                breakdown.subject(),
                JsonText.unlessEmpty(breakdown.name()),
                breakdown.worstBegan(),
                AccountJson.of(breakdown.worst()),
                AccountJson.of(breakdown.all()));
    }

    private static ReasonJson reason(Reason reason) {
        boolean frequency = reason.rule().kind() == Decision.Kind.FREQUENCY;
        return new ReasonJson(
                rule(reason.rule()),
                reason.cluster(),
                reason.decisions(),
                reason.cpuTime(),
                frequency ? JsonText.membersOf(new Clock(reason.onBehalfOf(), reason.meanKhz())) : null,
                reason.constraint().map(ConstraintJson::of).orElse(null),
                reason.latest().overruled(),
                step(reason.latest()));
    }

    private static StepJson step(Step step) {
        boolean frequency = step.rule().kind() == Decision.Kind.FREQUENCY;
        Integer before = step.before().isPresent() ? step.before().getAsInt() : null;
        return new StepJson(
                step.time(),
                rule(step.rule()),
                step.thread(),
                step.cpu(),
                frequency ? null : before,
                frequency ? before : null,
                frequency ? step.after() : null,
                step.overruled(),
                step.causes().stream().map(ConstraintJson::of).toList(),
                figures(step.figures()),
                step.candidates().stream()
                        .map(each -> new CandidateJson(each.cpu(), each.verdict(), figures(each.figures())))
                        .toList());
    }

    private static Content rule(Rule rule) {
        String kind = rule.kind().name().toLowerCase(Locale.ROOT);
        return JsonText.membersOf(new RuleJson(kind, rule.name(), rule.reason(), rule.kernelFunction()));
    }

    private static Map<String, ?> figures(List<Decision.Figure> figures) {
        return JsonText.keyed(figures, Decision.Figure::name, Decision.Figure::value);
    }
}
