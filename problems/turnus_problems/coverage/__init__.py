"""What every problem that covers a demand over time shares: the timeline, breaks and their kernel."""
