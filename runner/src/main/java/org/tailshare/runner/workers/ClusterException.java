package org.tailshare.runner.workers;

/** The cluster failed, through no fault of the job or a plugin. */
public final class ClusterException extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** Takes what went wrong, and what to do about it. */
    public ClusterException(String message) {
        super(message);
    }
}
