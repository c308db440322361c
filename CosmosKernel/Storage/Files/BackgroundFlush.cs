namespace CosmosKernel.Storage.Files;

/// <summary>Stores changes a little after they are made, for programs that never ask. Its thread starts at the first change.</summary>
internal sealed class BackgroundFlush(MountTable mounts, TimeSpan delay, Action<string> log)
{
    private readonly object _monitor = new();
    private readonly Lock _flushLock = new();
    private Thread? _thread;
    private bool _isDue;
    private FileSystemException? _untold;

    public void Schedule()
    {
        lock (_monitor)
        {
            if (_thread is null)
            {
                var thread = new Thread(Run) { Name = "disk flush", IsBackground = true };
                thread.Start();
                _thread = thread;
            }

            _isDue = true;
            Monitor.Pulse(_monitor);
        }
    }

    /// <summary>Flushes now. A failure in the background, which nobody has heard of yet, is thrown here.</summary>
    public void Flush()
    {
        lock (_flushLock)
        {
            mounts.FlushAll();
            if (Interlocked.Exchange(ref _untold, null) is { } failure)
            {
                throw failure;
            }
        }
    }

    private void Run()
    {
        while (true)
        {
            lock (_monitor)
            {
                while (!_isDue)
                {
                    Monitor.Wait(_monitor);
                }

                _isDue = false;
            }

            Thread.Sleep(delay);
            try
            {
                FlushAndKeepFailure();
            }
            catch (OutOfMemoryException)
            {
                // A volume that this has interrupted says so itself at the next flush.
            }
        }
    }

    private void FlushAndKeepFailure()
    {
        lock (_flushLock)
        {
            try
            {
                mounts.FlushAll();
            }
            catch (FileSystemException failure)
            {
                _untold ??= failure;
                log(failure.Message);
            }
        }
    }
}
