using CosmosKernel.Terminal.Input;

namespace CosmosKernel.Shell.Running;

/// <summary>While it lives, Ctrl+C and Ctrl+\ cancel its token. Before and after, they are keys.</summary>
internal sealed class Interruption : IDisposable
{
    private readonly InputQueue _input;

    // Never disposed of: it has no timer, and a key may arrive just as the command ends.
    private readonly CancellationTokenSource _source = new();

    public Interruption(InputQueue input)
    {
        _input = input;
        input.Signalled += OnSignal;
        input.SignalsBreak = true;
    }

    public CancellationToken Token => _source.Token;

    /// <summary>Cancels. A command's callback that throws must not end the caller, which may be the keyboard's thread.</summary>
    public static void Request(CancellationTokenSource source)
    {
        try
        {
            source.Cancel();
        }
        catch (AggregateException)
        {
            // The token is cancelled all the same, and every other callback has run.
        }
    }

    public void Dispose()
    {
        _input.SignalsBreak = false;
        _input.Signalled -= OnSignal;
    }

    private void OnSignal(BreakSignal signal) => Request(_source);
}
