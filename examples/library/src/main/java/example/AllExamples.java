package example;

import java.io.IOException;

/** Runs the examples in order. */
public final class AllExamples {
    private AllExamples() {}

    public static void main(String[] args) throws IOException {
        System.out.println("\n1. Detect events");
        Example1DetectEvents.main(args);
        System.out.println("\n2. Compose a pipeline");
        Example2ComposePipeline.main(args);
        System.out.println("\n3. Train and score");
        Example3TrainAndScore.main(args);
        System.out.println("\n4. Transfer");
        Example4Transfer.main(args);
        System.out.println("\n5. Add a metric");
        Example5AddMetric.main(args);
        System.out.println("\n6. Run a benchmark");
        Example6RunBenchmark.main(args);
    }
}
