package org.nilm.data;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/**
 * All that training may see. Every segment has the same period and the same mains channels beside total power.
 *
 * @param targets empty when only mains are known
 * @param segments in time order within each house
 */
public record TrainingSet(Duration period, List<Target> targets, List<Segment> segments) {
    public TrainingSet {
        targets = List.copyOf(targets);
        segments = List.copyOf(segments);
    }

    /** The earlier and the later part of a training set. */
    public record Split(TrainingSet fit, TrainingSet validation) {}

    public List<String> targetNames() {
        return targets.stream().map(Target::name).toList();
    }

    public List<String> houses() {
        return segments.stream().map(Segment::house).distinct().toList();
    }

    /** The mains channels beside total power. */
    public List<Channel> extraChannels() {
        if (segments.isEmpty()) {
            return List.of();
        }
        Mains mains = segments.get(0).mains();
        return mains.channels().keySet().stream()
                .filter(channel -> !channel.equals(mains.powerChannel()))
                .toList();
    }

    public long samples() {
        return segments.stream().mapToLong(Segment::size).sum();
    }

    public TrainingSet with(List<Segment> otherSegments) {
        return new TrainingSet(period, targets, otherSegments);
    }

    /** Holds out the latest share of each house's samples. */
    public Split split(double validationShare) {
        List<Segment> fit = new ArrayList<>();
        List<Segment> validation = new ArrayList<>();
        for (String house : houses()) {
            TrainingSet own = with(segments.stream()
                    .filter(segment -> segment.house().equals(house))
                    .toList());
            long left = Math.round(own.samples() * (1 - validationShare));
            for (Segment segment : own.segments) {
                int cut = (int) Math.min(left, segment.size());
                left -= cut;
                if (cut > 0) {
                    fit.add(segment.slice(0, cut));
                }
                if (cut < segment.size()) {
                    validation.add(segment.slice(cut, segment.size()));
                }
            }
        }
        return new Split(with(fit), with(validation));
    }
}
