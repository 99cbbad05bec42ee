package org.nilm.energy.internal.optimiser;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A household over one stretch of time, known in advance. The modules are those of chapter 7 of Hu 2016, and hot water. */
public record Problem(
        Site site,
        List<Job> jobs,
        List<Charge> charges,
        List<Space> spaces,
        @Nullable Battery battery,
        @Nullable HotWater hotWater) {
    public int steps() {
        return site.grid().size();
    }

    public int indexOf(String job) {
        return IntStream.range(0, jobs.size())
                .filter(j -> jobs.get(j).name().equals(job))
                .findFirst()
                .orElseThrow();
    }

    public boolean hasWindows() {
        return spaces.stream().anyMatch(Space::hasWindows);
    }

    /**
     * Some of the steps as a problem of their own. A job that the cut divides from its usual run or from all of its
     * windows stays where it usually runs, as fixed load, and so do the jobs of other appliances that are tied to it.
     */
    public Problem slice(int from, int to) {
        Site part = site.slice(from, to);
        List<Job> moved = jobs.stream().map(job -> job.countedFrom(from)).toList();
        Set<String> fixed = new HashSet<>();
        for (Job job : moved) {
            if (job.usualStart() < 0 || job.usualRun().to() > to - from || job.starts(to - from).length == 0) {
                fixed.add(job.name());
            }
        }
        spreadOverTies(fixed);
        List<Job> kept = new ArrayList<>();
        for (Job job : moved) {
            if (fixed.contains(job.name())) {
                job.addTo(part.fixedWatts(), job.usualStart());
            } else {
                kept.add(job.following(job.after().stream()
                        .filter(after -> !fixed.contains(after.job()))
                        .toList()));
            }
        }
        return new Problem(
                part,
                kept,
                charges.stream()
                        .map(charge -> charge.slice(from, to, site.stepHours()))
                        .toList(),
                spaces.stream().map(space -> space.slice(from, to)).toList(),
                battery,
                hotWater == null ? null : hotWater.slice(from, to));
    }

    private void spreadOverTies(Set<String> names) {
        Map<String, String> applianceOf = jobs.stream().collect(Collectors.toMap(Job::name, Job::appliance));
        int before;
        do {
            before = names.size();
            for (Job job : jobs) {
                for (Job.After after : job.after()) {
                    if (!job.appliance().equals(applianceOf.get(after.job()))
                            && (names.contains(job.name()) || names.contains(after.job()))) {
                        names.addAll(List.of(job.name(), after.job()));
                    }
                }
            }
        } while (names.size() > before);
    }

    /** The problem with each space starting at the temperature that an earlier horizon left it at. */
    public Problem continuing(Account earlier) {
        return withSpaces(space -> {
            double[] degrees = requireNonNull(earlier.degrees().get(space.appliance()));
            return space.startingAt(degrees[degrees.length - 1]);
        });
    }

    public Problem withWindowsShut() {
        return withSpaces(Space::shut);
    }

    public Problem withThermalWatts(double watts) {
        return withSpaces(space -> space.ratedAt(watts));
    }

    private Problem withSpaces(UnaryOperator<Space> change) {
        return new Problem(site, jobs, charges, spaces.stream().map(change).toList(), battery, hotWater);
    }

    public Problem withBatteryWattHours(double wattHours) {
        Battery old = requireNonNull(battery);
        Battery other =
                new Battery(wattHours, old.chargeWatts(), old.dischargeWatts(), old.efficiency(), old.initial());
        return new Problem(site, jobs, charges, spaces, other, hotWater);
    }

    public Problem withCap(double watts) {
        double[] cap = new double[steps()];
        Arrays.fill(cap, watts);
        return new Problem(site.with(site.fixedWatts(), cap), jobs, charges, spaces, battery, hotWater);
    }

    /** The problem with every job's windows longer by some steps at each end, or shorter. */
    public Problem withWiderWindows(int steps) {
        return new Problem(
                site, jobs.stream().map(job -> job.widened(steps)).toList(), charges, spaces, battery, hotWater);
    }

    /**
     * The problem in which only some appliances are scheduled, and the rest are fixed load. Where usual use exceeds the
     * cap, the cap is raised to it, as the appliances that are left could not mend that.
     *
     * @param usual the account of usual use; any gas in it is no part of the new problem unless heat is scheduled
     */
    public Problem schedulingOnly(Set<String> appliances, Account usual) {
        double[] fixed = site.fixedWatts().clone();
        usual.watts().forEach((appliance, watts) -> {
            if (!appliances.contains(appliance)) {
                Arrays.setAll(fixed, t -> fixed[t] + watts[t]);
            }
        });
        double[] cap = new double[steps()];
        Arrays.setAll(cap, t -> Math.max(site.capWatts()[t], usual.gridWatts()[t]));
        return new Problem(
                site.with(fixed, cap),
                jobs.stream()
                        .filter(job -> appliances.contains(job.appliance()))
                        .toList(),
                charges.stream()
                        .filter(charge -> appliances.contains(charge.appliance()))
                        .toList(),
                spaces.stream()
                        .filter(space -> appliances.contains(space.appliance()))
                        .toList(),
                appliances.contains(Battery.NAME) ? battery : null,
                appliances.contains(HotWater.NAME) ? hotWater : null);
    }
}
