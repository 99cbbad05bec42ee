package org.nilm.classifiers.internal.clusters;

import com.google.auto.service.AutoService;
import java.util.List;
import java.util.Map;
import org.nilm.classifiers.Model;
import org.nilm.classifiers.Trainer;
import org.nilm.classifiers.internal.sharing.Memo;
import org.nilm.classifiers.internal.sharing.Shareable;
import org.nilm.classifiers.internal.sharing.SharedDetector;
import org.nilm.data.Progress;
import org.nilm.data.State;
import org.nilm.data.TrainingSet;
import org.nilm.data.options.Help;
import org.nilm.data.options.Require;
import org.nilm.events.Detector;
import org.nilm.events.internal.detect.Threshold;

/** Clusters pairs of events by their power in each channel and by their duration, with a choice of method. */
@AutoService(Trainer.class)
public record EventClusters(
        @Help(ClusterTraining.DETECTOR_HELP) Detector detector,
        @Help("How to cluster") Method method,

        @Help("The number of clusters; for x-means the most, and dbscan finds its own")
        int clusters,

        @Help(ClusterTraining.NAMES_HELP) Map<String, String> names)
        implements Trainer, Shareable {
    public enum Method {
        K_MEANS,
        X_MEANS,
        DBSCAN,
        GAUSSIAN_MIXTURE
    }

    public EventClusters {
        Require.between("clusters", clusters, 1, 1000);
        names = ClusterTraining.checked(names);
    }

    public EventClusters() {
        this(new Threshold(), Method.GAUSSIAN_MIXTURE, 30, Map.of());
    }

    @Override
    public String name() {
        return "event-clusters";
    }

    @Override
    public String summary() {
        return "Pairs on and off edges and clusters them by power and duration; needs no circuit meters";
    }

    @Override
    public List<String> citations() {
        return switch (method) {
            case X_MEANS ->
                List.of("D. Pelleg and A. Moore. X-means: extending k-means with efficient estimation of"
                        + " the number of clusters. ICML, 2000.");
            case DBSCAN ->
                List.of("M. Ester, H.-P. Kriegel, J. Sander and X. Xu. A density-based algorithm for"
                        + " discovering clusters in large spatial databases with noise. KDD, 1996.");
            case K_MEANS, GAUSSIAN_MIXTURE -> List.of();
        };
    }

    @Override
    public boolean needsLabels() {
        return false;
    }

    @Override
    public Model train(TrainingSet data, long seed, Progress progress) {
        return new ClusterTraining(detector, true, points -> partition(points, seed), names).train(data, progress);
    }

    @Override
    public Trainer sharing(Memo.Client memo) {
        return new EventClusters(new SharedDetector(detector, memo), method, clusters, names);
    }

    @Override
    public Model load(State state) {
        return ClusterModel.load(detector, true, state);
    }

    private Partition partition(double[][] points, long seed) {
        return switch (method) {
            case K_MEANS -> Clusterings.kMeans(points, clusters, seed);
            case X_MEANS -> Clusterings.xMeans(points, clusters, seed);
            case DBSCAN -> Clusterings.dbscan(points);
            case GAUSSIAN_MIXTURE -> Clusterings.gaussianMixture(points, clusters, seed);
        };
    }
}
