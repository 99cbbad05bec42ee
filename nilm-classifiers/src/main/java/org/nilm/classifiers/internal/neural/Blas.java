package org.nilm.classifiers.internal.neural;

import org.bytedeco.openblas.global.openblas_nolapack;

/** Starts OpenBLAS, which takes a tenth of the time that ND4J on top of it does. */
final class Blas {
    static {
        // JavaCPP would read the process's memory use from the system before every allocation.
        preset("org.bytedeco.javacpp.maxPhysicalBytes", "0");
        // More native threads slow small networks down, and make the weights depend on the thread count.
        openblas_nolapack.blas_set_num_threads(1);
    }

    private Blas() {}

    static void preset(String property, String value) {
        if (System.getProperty(property) == null) {
            System.setProperty(property, value);
        }
    }

    /** Adds to {@code sums} the product of rows of {@code inputs} values with weights that run by output, then by input. */
    static void addProduct(float[] values, float[] weights, float[] sums, int rows, int inputs, int outputs) {
        openblas_nolapack.cblas_sgemm(
                openblas_nolapack.CblasRowMajor,
                openblas_nolapack.CblasNoTrans,
                openblas_nolapack.CblasTrans,
                rows,
                outputs,
                inputs,
                1,
                values,
                inputs,
                weights,
                inputs,
                1,
                sums,
                outputs);
    }
}
