using CosmosKernel.Terminal;
using CosmosKernel.Terminal.Input;

namespace CosmosKernel.Shell.Running;

/// <summary>While it lives, Ctrl+C, Ctrl+\ and a hang-up cancel its token. Before and after, the first two are keys.</summary>
internal sealed class Interruption : IDisposable
{
    private readonly InputQueue _input;

    // Never disposed of: it has no timer, and a key may arrive just as the command ends.
    private readonly CancellationTokenSource _source = new();

    private readonly CancellationTokenRegistration _hangUp;

    public Interruption(InputQueue input, CancellationToken hungUp)
    {
        _input = input;
        _hangUp = hungUp.Register(_source.CancelQuietly);
        input.Signalled += OnSignal;
        input.SignalsBreak = true;
    }

    public CancellationToken Token => _source.Token;

    public void Dispose()
    {
        _input.SignalsBreak = false;
        _input.Signalled -= OnSignal;
        _hangUp.Unregister();
    }

    private void OnSignal(BreakSignal signal) => _source.CancelQuietly();
}
