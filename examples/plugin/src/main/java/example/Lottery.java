package example;

import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.List;
import org.capsim.api.plugin.Figures;
import org.capsim.api.sched.Arrival;
import org.capsim.api.sched.Departure;
import org.capsim.api.sched.Kernel;
import org.capsim.api.sched.RunQueue;
import org.capsim.api.sched.SchedClass;
import org.capsim.api.sched.Task;
import org.capsim.api.workload.Policy;

final class Lottery implements SchedClass {
    static final Policy POLICY = new Policy("SCHED_LOTTERY");

    private final Kernel kernel;
    private final List<List<Task>> queues = new ArrayList<>();
    private long draws;

    @Inject
    Lottery(Kernel kernel, Figures figures) {
        this.kernel = kernel;
        kernel.topology().cpus().forEach(cpu -> queues.add(new ArrayList<>()));
        figures.add("lottery.draws", () -> draws);
    }

    @Override
    public boolean serves(Policy policy) {
        return policy.equals(POLICY);
    }

    @Override
    public void enqueue(RunQueue rq, Task task, Arrival arrival) {
        queues.get(rq.cpu()).add(task);
    }

    @Override
    public void dequeue(RunQueue rq, Task task, Departure departure) {
        queues.get(rq.cpu()).remove(task);
    }

    @Override
    public Task pick(RunQueue rq) {
        Task winner = null;
        int ticketsSoFar = 0;
        for (Task task : queues.get(rq.cpu())) {
            int tickets = Math.max(1, task.priority());
            ticketsSoFar += tickets;
            if (kernel.random().nextInt(ticketsSoFar) < tickets) {
                winner = task;
            }
        }
        draws += winner == null ? 0 : 1;
        return winner;
    }

    @Override
    public void tick(RunQueue rq, Task task) {
        rq.reschedule();
    }
}
