namespace Echoform;

public sealed class HeartbeatTests
{
    [Fact]
    public void ASilenceOfSomeSecondsIsBrokenAndProgressPutsThatOff()
    {
        using var error = new StringWriter();
        var time = new ManualTime();
        using var heartbeat = new Heartbeat(error, time);
        var terminal = new Terminal(TextWriter.Null, error, isInteractive: false, default) { Heartbeat = heartbeat };
        time.Pass(2);
        terminal.WithProgress(report =>
        {
            report("Fitting", 1, 2, "k = 1");
            return 0;
        });
        time.Pass(2);
        Assert.DoesNotContain("Still working", error.ToString());
        time.Pass(2);
        Assert.Contains("Still working", error.ToString());
    }

    private sealed class ManualTime : TimeProvider, ITimer
    {
        private TimerCallback? tick;
        private double left;

        public override ITimer CreateTimer(TimerCallback callback, object? state, TimeSpan dueTime, TimeSpan period)
        {
            (tick, left) = (callback, dueTime.TotalSeconds);
            return this;
        }

        public bool Change(TimeSpan dueTime, TimeSpan period) => (left = dueTime.TotalSeconds) > 0;

        public void Pass(double seconds)
        {
            if ((left -= seconds) <= 0)
            {
                tick!(null);
            }
        }

        public void Dispose() { }

        public ValueTask DisposeAsync() => default;
    }
}
