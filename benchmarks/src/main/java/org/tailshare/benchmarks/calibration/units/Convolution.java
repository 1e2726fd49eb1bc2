package org.tailshare.benchmarks.calibration.units;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Convolves arrays with one kernel: directly where either is sparse, and else by Fourier transform. */
final class Convolution {
    private static final Map<Integer, double[][]> ROOTS = new ConcurrentHashMap<>();

    private Convolution() {}

    /** Takes arrays of one length. */
    static List<double[]> of(List<double[]> arrays, double[] kernel) {
        if (arrays.isEmpty()) {
            return List.of();
        }
        int length = arrays.get(0).length + kernel.length - 1;
        int size = Integer.highestOneBit(2 * length - 1);
        int[] inKernel = support(kernel);
        double direct = (double) inKernel.length * support(arrays.get(0)).length;
        if (direct <= 2.0 * size * (1 + Integer.numberOfTrailingZeros(size))) {
            return arrays.stream()
                    .map(array -> directly(array, kernel, inKernel))
                    .toList();
        }
        double[] kernelReal = Arrays.copyOf(kernel, size);
        double[] kernelImaginary = new double[size];
        transform(kernelReal, kernelImaginary);
        List<double[]> results = new ArrayList<>();
        // The kernel is real, so two arrays go through as one complex one.
        for (int first = 0; first < arrays.size(); first += 2) {
            double[] real = Arrays.copyOf(arrays.get(first), size);
            double[] imaginary =
                    first + 1 < arrays.size() ? Arrays.copyOf(arrays.get(first + 1), size) : new double[size];
            // At one size, neither drowns the other in its rounding.
            double realSize = normalise(real);
            double imaginarySize = normalise(imaginary);
            transform(real, imaginary);
            for (int k = 0; k < size; k++) {
                double product = real[k] * kernelReal[k] - imaginary[k] * kernelImaginary[k];
                imaginary[k] = (real[k] * kernelImaginary[k] + imaginary[k] * kernelReal[k]) / size;
                real[k] = product / size;
            }
            transform(imaginary, real); // Swapping the two parts inverts the transform.
            results.add(times(realSize, real, length));
            results.add(times(imaginarySize, imaginary, length));
        }
        return results.subList(0, arrays.size());
    }

    /** Divides an array by its largest size, and returns that. */
    private static double normalise(double[] array) {
        double largest = 0;
        for (double value : array) {
            largest = Math.max(largest, Math.abs(value));
        }
        for (int k = 0; largest > 0 && k < array.length; k++) {
            array[k] /= largest;
        }
        return largest;
    }

    private static double[] times(double multiple, double[] array, int length) {
        double[] product = new double[length];
        Arrays.setAll(product, k -> multiple * array[k]);
        return product;
    }

    private static int[] support(double[] array) {
        int[] places = new int[array.length];
        int count = 0;
        for (int k = 0; k < array.length; k++) {
            if (array[k] != 0) {
                places[count++] = k;
            }
        }
        return Arrays.copyOf(places, count);
    }

    private static double[] directly(double[] array, double[] kernel, int[] inKernel) {
        double[] sum = new double[array.length + kernel.length - 1];
        for (int k = 0; k < array.length; k++) {
            if (array[k] != 0) {
                for (int place : inKernel) {
                    sum[k + place] += array[k] * kernel[place];
                }
            }
        }
        return sum;
    }

    /** Cooley and Tukey's radix 2, in place. The roots are tabulated, since a recurrence would blur the far tail. */
    private static void transform(double[] real, double[] imaginary) {
        int size = real.length;
        int shift = Integer.numberOfLeadingZeros(size) + 1;
        for (int k = 1; k < size; k++) {
            int other = Integer.reverse(k) >>> shift;
            if (other > k) {
                swap(real, k, other);
                swap(imaginary, k, other);
            }
        }
        for (int half = 1; half < size; half *= 2) {
            double[][] roots = ROOTS.computeIfAbsent(half, Convolution::roots);
            double[] cos = roots[0];
            double[] sin = roots[1];
            for (int start = 0; start < size; start += 2 * half) {
                for (int k = 0; k < half; k++) {
                    int low = start + k;
                    int high = low + half;
                    double x = real[high] * cos[k] - imaginary[high] * sin[k];
                    double y = real[high] * sin[k] + imaginary[high] * cos[k];
                    real[high] = real[low] - x;
                    imaginary[high] = imaginary[low] - y;
                    real[low] += x;
                    imaginary[low] += y;
                }
            }
        }
    }

    private static double[][] roots(int half) {
        double[][] roots = new double[2][half];
        Arrays.setAll(roots[0], k -> Math.cos(Math.PI * k / half));
        Arrays.setAll(roots[1], k -> Math.sin(Math.PI * k / half));
        return roots;
    }

    private static void swap(double[] array, int first, int second) {
        double kept = array[first];
        array[first] = array[second];
        array[second] = kept;
    }
}
