/** Neural networks, on Deeplearning4j: three pipelines and a classifier. */
@NullMarked
package org.nilm.classifiers.networks;

import org.jspecify.annotations.NullMarked;
