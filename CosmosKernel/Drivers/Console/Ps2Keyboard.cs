using CosmosKernel.Collections;

namespace CosmosKernel.Drivers.ConsoleDevices;

/// <summary>
/// The keyboard on the first PS/2 port. Its answers to commands arrive among the scancodes and each sends the next byte,
/// so nothing waits for a keyboard that is slow or unplugged.
/// </summary>
internal sealed class Ps2Keyboard(Ps2Controller controller, Keyboard keys, TimeProvider time)
{
    private const byte SetLights = 0xED;
    private const byte EnableScanning = 0xF4;
    private const byte Acknowledged = 0xFA;
    private const byte Resend = 0xFE;
    private const int MaxResends = 3;
    private const int LongestCommand = 2;

    private static readonly TimeSpan AnswerLimit = TimeSpan.FromMilliseconds(500);

    // After Start, only the controller's Serve touches these.
    private readonly ScancodeDecoder _decoder = new();
    private readonly ArrayDeque<byte> _unanswered = new(LongestCommand);
    private KeyboardLights? _lights;
    private long _sentTime;
    private int _resends;

    /// <summary>Call this before the interrupt is attached.</summary>
    public void Start()
    {
        controller.KeyboardReceived += Receive;
        _unanswered.TryPushBack(EnableScanning);
        Send();
    }

    private void Receive(byte code)
    {
        if (code == Acknowledged && _unanswered.TryPopFront(out _))
        {
            _resends = 0;
            Send();
        }
        else if (code == Resend && _resends++ < MaxResends)
        {
            Send();
        }
        else if (code is not (Acknowledged or Resend) && _decoder.Decode(code) is var (scancode, isDown))
        {
            keys.Report(scancode, isDown);
        }

        UpdateLights();
    }

    private void UpdateLights()
    {
        if (_lights == keys.Lights || (_unanswered.Count > 0 && time.GetElapsedTime(_sentTime) < AnswerLimit))
        {
            return;
        }

        _lights = keys.Lights;
        _resends = 0;
        _unanswered.Clear();
        _unanswered.TryPushBack(SetLights);
        _unanswered.TryPushBack((byte)keys.Lights);    // its flags are the keyboard's own bits
        Send();
    }

    private void Send()
    {
        if (_unanswered.Count > 0)
        {
            _sentTime = time.GetTimestamp();
            controller.SendToKeyboard(_unanswered[0]);
        }
    }
}
