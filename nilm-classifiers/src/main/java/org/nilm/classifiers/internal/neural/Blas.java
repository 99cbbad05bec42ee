package org.nilm.classifiers.internal.neural;

import org.bytedeco.openblas.global.openblas_nolapack;
import org.nilm.classifiers.internal.neural.Natives.Matrix;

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

    /** Comes before native memory is taken, which the settings above govern. */
    static void start() {}

    /**
     * Sets {@code c = a b + keep c} for row-major matrices, of which {@code a} and {@code b} may be stored transposed.
     * This is the routine behind {@code Nd4j.gemm}. Calling it directly takes blocks of rows without building a view for
     * each, and adds into a row-major result in place.
     */
    static void gemm(Matrix a, Matrix b, float keep, Matrix c, int rows, int columns, int inner) {
        openblas_nolapack.cblas_sgemm(
                openblas_nolapack.CblasRowMajor,
                a.transposed() ? openblas_nolapack.CblasTrans : openblas_nolapack.CblasNoTrans,
                b.transposed() ? openblas_nolapack.CblasTrans : openblas_nolapack.CblasNoTrans,
                rows,
                columns,
                inner,
                1,
                a.start(),
                a.stride(),
                b.start(),
                b.stride(),
                keep,
                c.start(),
                c.stride());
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
