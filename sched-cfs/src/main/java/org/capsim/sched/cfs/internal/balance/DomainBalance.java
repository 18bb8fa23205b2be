package org.capsim.sched.cfs.internal.balance;

import java.util.List;
import org.capsim.api.CpuSet;
import org.capsim.api.sched.Explainer;
import org.capsim.api.sched.Kernel;
import org.capsim.api.sched.Rule;
import org.capsim.api.sched.Task;
import org.capsim.sched.cfs.internal.state.Domain;
import org.capsim.sched.cfs.internal.state.Domains;
import org.capsim.sched.cfs.internal.state.FairQueue;
import org.capsim.sched.cfs.internal.state.FairState;

/** Lets one CPU pull work from the other groups of one domain: {@code sched_balance_rq}. */
final class DomainBalance {
    /** How an attempt ended. */
    enum Outcome {
        MOVED,
        NOTHING_MOVED,
        /** Another CPU of the group balances this domain, and those above it. */
        NOT_ITS_TURN
    }

    private final FairState state;
    private final Domains domains;
    private final DomainHistory[] histories;
    private final Attempt[] attempts;
    private final Survey survey;
    private final Imbalance imbalance;
    private final SourceChoice sources;
    private final TaskPull pull;
    private final ActiveBalance active;

    DomainBalance(Kernel kernel, Explainer why, FairState state, Domains domains) {
        this.state = state;
        this.domains = domains;
        List<Domain> all = domains.all();
        histories =
                all.stream().map(domain -> new DomainHistory(domain, kernel)).toArray(DomainHistory[]::new);
        attempts = all.stream()
                .map(domain -> new Attempt(domain, histories[domain.index], domain.groups[0].queues[0]))
                .toArray(Attempt[]::new);
        survey = new Survey(kernel, state, domains);
        imbalance = new Imbalance(survey);
        sources = new SourceChoice(domains);
        pull = new TaskPull(kernel, why);
        active = new ActiveBalance(state, domains, pull, histories);
    }

    DomainHistory history(Domain domain) {
        return histories[domain.index];
    }

    Outcome balance(FairQueue puller, Domain domain, Occasion occasion) {
        Attempt attempt = attempts[domain.index];
        attempt.begin(occasion, puller);
        pull.begin();
        while (true) {
            boolean itsTurn = isItsTurn(attempt);
            FairQueue source = itsTurn && survey.findBusiest(attempt) && imbalance.assess(attempt)
                    ? sources.within(survey.busiest.group, attempt)
                    : null;
            if (source == null) {
                concludeBalanced(attempt);
                return itsTurn ? Outcome.NOTHING_MOVED : Outcome.NOT_ITS_TURN;
            }
            pull.allPinned = true;
            if (source.rq.runnable() <= 1) {
                return concludeFruitless(attempt, puller, source);
            }
            int moved = pull.pull(source, attempt, state);
            Domain parent = domain.parent();
            if (parent != null && pull.somePinned && attempt.imbalance > 0) {
                parent.groups[0].blockedByAffinity = true;
            }
            if (moved > 0) {
                attempt.history.failures = 0;
                attempt.history.hurry();
                return Outcome.MOVED;
            }
            if (!pull.allPinned) {
                return concludeFruitless(attempt, puller, source);
            }
            attempt.ruleOut(source.cpu);
            if (!hasOtherSources(attempt)) {
                concludeBalanced(attempt);
                return Outcome.NOTHING_MOVED;
            }
        }
    }

    /** The first idle CPU of a group balances for it, a whole idle core first, or else its first: {@code should_we_balance}. */
    private boolean isItsTurn(Attempt attempt) {
        FairQueue destination = attempt.destination;
        if (attempt.occasion == Occasion.NEWLY_IDLE) {
            return destination.rq.runnable() == 0 && !destination.rq.hasPendingWakeUps();
        }
        FairQueue[] group = attempt.domain.groups[0].queues;
        FairQueue idleThread = null;
        for (FairQueue queue : group) {
            if (attempt.includes(queue.cpu) && queue.rq.isIdle()) {
                if (attempt.domain.isCore || domains.siblingsAreIdle(queue.cpu)) {
                    return queue == destination;
                }
                idleThread = idleThread == null ? queue : idleThread;
            }
        }
        return destination == (idleThread == null ? group[0] : idleThread);
    }

    private static boolean hasOtherSources(Attempt attempt) {
        CpuSet cpus = attempt.domain.cpus;
        for (int i = 0; i < cpus.size(); i++) {
            if (attempt.includes(cpus.get(i)) && !attempt.domain.groups[0].cpus.contains(cpus.get(i))) {
                return true;
            }
        }
        return false;
    }

    private void concludeBalanced(Attempt attempt) {
        Domain parent = attempt.domain.parent();
        if (parent != null && !pull.allPinned) {
            parent.groups[0].blockedByAffinity = false;
        }
        attempt.history.failures = 0;
        backOff(attempt);
    }

    private Outcome concludeFruitless(Attempt attempt, FairQueue puller, FairQueue source) {
        if (isRoutine(attempt)) {
            attempt.history.failures++;
        }
        Rule ground = active.groundFor(source, attempt);
        Task running = source.rq.current();
        if (ground != null && (running == null || !running.affinity().contains(puller.cpu))) {
            backOff(attempt);
            return Outcome.NOTHING_MOVED;
        }
        if (ground != null) {
            active.request(source, puller, ground);
        }
        attempt.history.hurry();
        return Outcome.NOTHING_MOVED;
    }

    private void backOff(Attempt attempt) {
        if (isRoutine(attempt)) {
            attempt.history.backOff(pull.allPinned);
        }
    }

    /** Running out of work and misfits are too frequent, and say too little about the domain, to shape its pace. */
    private static boolean isRoutine(Attempt attempt) {
        return attempt.occasion != Occasion.NEWLY_IDLE && attempt.measure != Measure.MISFIT;
    }
}
