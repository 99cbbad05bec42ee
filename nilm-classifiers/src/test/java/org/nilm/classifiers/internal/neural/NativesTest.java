package org.nilm.classifiers.internal.neural;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.SplittableRandom;
import org.bytedeco.openblas.global.openblas_nolapack;
import org.junit.jupiter.api.Test;
import org.nd4j.linalg.factory.Nd4j;

class NativesTest {
    /** A program that uses the library without the launcher. */
    public static void main(String[] arguments) {
        Network.untrained(
                        new NetworkPlan(1, wiring -> wiring.convolve(3, 2), 1, 2, 1, (outputs, labels, gradient) -> 0),
                        new SplittableRandom(1))
                .outputs(1, new float[4]);
        System.out.print(Nd4j.getEnvironment().maxMasterThreads() + " " + openblas_nolapack.blas_get_num_threads());
    }

    @Test
    void startsSilentlyOnOneThreadWhateverTheEnvironmentSays() throws IOException, InterruptedException {
        ProcessBuilder builder = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:TieredStopAtLevel=1",
                        "-cp",
                        System.getProperty("java.class.path"),
                        NativesTest.class.getName())
                .redirectErrorStream(true);
        builder.environment().put("OMP_NUM_THREADS", "2");
        builder.environment().remove("JAVA_TOOL_OPTIONS");
        Process process = builder.start();
        assertThat(new String(process.getInputStream().readAllBytes(), UTF_8)).isEqualTo("1 1");
        assertThat(process.waitFor()).isZero();
    }
}
