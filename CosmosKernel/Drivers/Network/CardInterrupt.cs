namespace CosmosKernel.Drivers.Network;

/// <summary>Has an offered card served: by its message, by its pin, or else by polling.</summary>
internal static class CardInterrupt
{
    private static readonly TimeSpan PollInterval = TimeSpan.FromMilliseconds(1);

    public static void UseMessage(Interrupt message, NetworkCard card)
    {
        message.Attach(card.Serve);
        card.Serve();
    }

    /// <summary>Finding the pin's line waits for the firmware's AML, and so happens on a thread that holds up no other driver.</summary>
    /// <param name="device">The card's.</param>
    /// <param name="card">It stays quiet until it is first served, since VirtualBox rewires the pins while the line is looked up.</param>
    /// <param name="lookInterval">For a card that raises no interrupt when its link changes.</param>
    public static void UsePin(PciDevice device, NetworkCard card, TimeSpan? lookInterval = null)
    {
        void Run()
        {
            TimeSpan? interval = TryAttachPin(device, card) ? lookInterval : PollInterval;
            Serve(device, card);
            while (interval is { } pause)
            {
                Thread.Sleep(pause);
                Serve(device, card);
            }
        }

        new Thread(Run) { Name = $"{device.Function.DriverName} watch", IsBackground = true }.Start();
    }

    private static bool TryAttachPin(PciDevice device, NetworkCard card)
    {
        try
        {
            device.GetInterrupt(InterruptKinds.Line).Attach(card.Serve);
            return true;
        }
        catch (Exception error) when (error is InvalidOperationException or OutOfMemoryException)
        {
            device.Log($"it is polled. {error.Message}");
            return false;
        }
    }

    private static void Serve(PciDevice device, NetworkCard card)
    {
        try
        {
            card.Serve();
        }
        catch (OutOfMemoryException)
        {
            // Only a frame is lost, and there is no memory to say so.
        }
        catch (Exception error)
        {
            device.Log(error.Message);
        }
    }
}
