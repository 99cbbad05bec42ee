package org.nilm.classifiers.clustering;

import com.google.auto.service.AutoService;
import java.util.List;
import java.util.Map;
import org.nilm.classifiers.Model;
import org.nilm.classifiers.Trainer;
import org.nilm.data.Progress;
import org.nilm.data.State;
import org.nilm.data.TrainingSet;
import org.nilm.data.options.Configurable;
import org.nilm.data.options.Help;
import org.nilm.data.options.Require;
import org.nilm.events.Detector;
import org.nilm.events.detectors.Threshold;

/**
 * The method of {@link Hart} with a run's duration d as a further coordinate, and a choice of clustering. The points
 * are
 *
 * <pre>
 * (ln(ΔP + 50 W), atan(ΔQ / ΔP), ln(1 + d))
 * </pre>
 *
 * <p>scaled so that those of one load lie within about a unit of each other.
 *
 * <p>Sources: D. Pelleg and A. Moore, X-means, ICML, 2000; M. Ester, H.-P. Kriegel, J. Sander and X. Xu, A
 * density-based algorithm for discovering clusters in large spatial databases with noise, KDD, 1996.
 */
@AutoService(Trainer.class)
public final class EventClusters extends Configurable<EventClusters> implements Trainer {
    public enum Method {
        K_MEANS,
        X_MEANS,
        DBSCAN,
        GAUSSIAN_MIXTURE
    }

    @Help(ClusterTraining.DETECTOR_HELP)
    private Detector detector = new Threshold();

    @Help("How to cluster")
    private Method method = Method.GAUSSIAN_MIXTURE;

    @Help("The number of clusters; for x-means the most, and dbscan finds its own")
    private int clusters = 30;

    @Help(ClusterTraining.NAMES_HELP)
    private Map<String, String> names = Map.of();

    /** The default options. */
    public EventClusters() {}

    @Override
    protected void check() {
        Require.between("clusters", clusters, 1, 1000);
        names = ClusterTraining.checked(names);
    }

    /** What finds the events. */
    public Detector detector() {
        return detector;
    }

    /** A copy with {@link #detector()} changed. */
    public EventClusters withDetector(Detector detector) {
        return with(copy -> copy.detector = detector);
    }

    /** How to cluster. */
    public Method method() {
        return method;
    }

    /** A copy with {@link #method()} changed. */
    public EventClusters withMethod(Method method) {
        return with(copy -> copy.method = method);
    }

    /** The number of clusters; for x-means the most, and dbscan finds its own. */
    public int clusters() {
        return clusters;
    }

    /** A copy with {@link #clusters()} changed. */
    public EventClusters withClusters(int clusters) {
        return with(copy -> copy.clusters = clusters);
    }

    /** Names for the clusters, by their names in the trained model, such as cluster_1. */
    public Map<String, String> names() {
        return names;
    }

    /** A copy with {@link #names()} changed. */
    public EventClusters withNames(Map<String, String> names) {
        return with(copy -> copy.names = names);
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
