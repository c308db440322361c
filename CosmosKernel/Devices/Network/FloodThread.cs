namespace CosmosKernel.Devices;

/// <summary>
/// Polls a card for as long as frames keep coming. It has normal priority, so it takes turns with the shell and with those who read the
/// frames, and the card's interrupt line is free for the devices that share it. It starts with the first flood.
/// </summary>
/// <param name="owner">The card's device.</param>
/// <param name="serveBatch">Returns whether there may be more.</param>
internal sealed class FloodThread(Device owner, Func<bool> serveBatch)
{
    private static readonly TimeSpan PauseAfterFailure = TimeSpan.FromMilliseconds(100);

    private readonly object _monitor = new();
    private bool _isStarted;
    private bool _isWanted;

    /// <summary>Returns false if there is no memory for the thread.</summary>
    public bool TryStart()
    {
        try
        {
            lock (_monitor)
            {
                if (!_isStarted)
                {
                    new Thread(Run) { Name = $"{owner.DriverName} poll", IsBackground = true }.UnsafeStart();
                    _isStarted = true;
                }
            }

            return true;
        }
        catch (OutOfMemoryException)
        {
            return false;
        }
    }

    public void Wake()
    {
        lock (_monitor)
        {
            _isWanted = true;
            Monitor.Pulse(_monitor);
        }
    }

    private void Run()
    {
        while (true)
        {
            try
            {
                AwaitFlood();
                while (serveBatch())
                {
                    Thread.Yield();
                }
            }
            catch (Exception error)
            {
                // The card is still quiet, so nobody else would ever serve it.
                MachineNetwork.Report(owner.DriverName, error);
                Thread.Sleep(PauseAfterFailure);
                Wake();
            }
        }
    }

    private void AwaitFlood()
    {
        lock (_monitor)
        {
            while (!_isWanted)
            {
                Monitor.Wait(_monitor);
            }

            _isWanted = false;
        }
    }
}
