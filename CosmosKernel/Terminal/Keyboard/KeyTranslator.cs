namespace CosmosKernel.Terminal.Keyboard;

/// <summary>
/// Follows the modifiers, locks and dead keys, and says what each key types. Keys come from one thread; any may set the layout.
/// </summary>
internal sealed class KeyTranslator(IKeyListener listener)
{
    /// <summary>The keypad in the order of its scancodes, from 7 to 0.</summary>
    private const string Keypad = "789-456+1230";

    private readonly bool[] _isDown = new bool[byte.MaxValue + 1];

    // Whoever intercepts keys does so for this listener alone.
    private readonly IKeyListener _own = listener;
    private char? _deadKey;

    public IKeyListener Listener { get; set; } = listener;

    public KeyboardLayout Layout { get; set; } = KeyboardLayout.UnitedStates;

    public LockKeys Locks { get; set; } = LockKeys.Number;

    /// <summary>As <see cref="Intercept"/>, and before it: for the keys that belong to the machine, and to no terminal.</summary>
    public Func<Key, ConsoleModifiers, bool>? Shortcut { get; set; }

    /// <summary>Sees each key that goes down, with the modifiers and locks up to date. If it returns true, the key types nothing.</summary>
    public Func<Key, bool>? Intercept { get; set; }

    private bool IsAltGrDown => Layout.HasAltGr && IsDown(Key.RightAlt);

    // Windows hosts send left Ctrl along with AltGr.
    private ConsoleModifiers Modifiers =>
        (IsDown(Key.LeftShift) || IsDown(Key.RightShift) ? ConsoleModifiers.Shift : 0)
        | (IsDown(Key.LeftAlt) || (IsDown(Key.RightAlt) && !IsAltGrDown) ? ConsoleModifiers.Alt : 0)
        | ((IsDown(Key.LeftControl) && !IsAltGrDown) || IsDown(Key.RightControl) ? ConsoleModifiers.Control : 0);

    public void Handle(Key key, bool isDown)
    {
        bool repeats = IsDown(key);
        _isDown[(int)key] = isDown;
        if (!isDown)
        {
            return;
        }

        LockKeys toggled = key switch
        {
            Key.CapsLock => LockKeys.Capitals,
            Key.NumLock => LockKeys.Number,
            Key.ScrollLock => LockKeys.Scroll,
            _ => LockKeys.None,
        };
        Locks ^= repeats ? LockKeys.None : toggled;
        ConsoleModifiers modifiers = Modifiers;
        if (Shortcut?.Invoke(key, modifiers) == true || (Listener == _own && Intercept?.Invoke(key) == true))
        {
            return;
        }

        bool typesDigits = Locks.HasFlag(LockKeys.Number) && !modifiers.HasFlag(ConsoleModifiers.Shift);
        if (key is >= Key.Keypad7 and <= Key.KeypadDecimal and not (Key.KeypadMinus or Key.KeypadPlus) && !typesDigits)
        {
            // The separate cursor keys have the codes of their twins on the keypad. Shift is spent on undoing Num Lock.
            key |= Key.Extended;
            modifiers &= Locks.HasFlag(LockKeys.Number) ? ~ConsoleModifiers.Shift : modifiers;
        }

        Press(key, modifiers);
    }

    public bool IsDown(Key key) => _isDown[(int)key];

    private void Press(Key key, ConsoleModifiers modifiers)
    {
        if (modifiers == ConsoleModifiers.Shift && key is Key.PageUp or Key.PageDown)
        {
            Listener.ScrollBack(key == Key.PageUp ? 1 : -1);
        }
        else if (KeySequences.ForKey(key, modifiers) is string sequence)
        {
            _deadKey = null;
            Listener.Type(sequence);
        }
        else if (CharacterOf(key, modifiers) is char character)
        {
            if (char.IsControl(character) || (modifiers & ~ConsoleModifiers.Shift) != 0)
            {
                TypeControl(character, modifiers);
            }
            else
            {
                TypeText(character);
            }
        }
    }

    private char? CharacterOf(Key key, ConsoleModifiers modifiers) => key switch
    {
        Key.Escape => '\e',
        Key.Backspace => (char)ControlCodes.Delete,
        Key.Tab => '\t',
        Key.Enter or Key.KeypadEnter => '\r',
        Key.Space => ' ',
        Key.Break => (char)ControlCodes.Quit,
        Key.KeypadMultiply => '*',
        Key.KeypadDivide => '/',
        Key.KeypadDecimal => Layout.DecimalSeparator,
        >= Key.Keypad7 and < Key.KeypadDecimal => Keypad[key - Key.Keypad7],
        _ => Layout.Character(
            key,
            modifiers.HasFlag(ConsoleModifiers.Shift),
            IsAltGrDown,
            capsLock: Locks.HasFlag(LockKeys.Capitals) && !modifiers.HasFlag(ConsoleModifiers.Alt)),
    };

    private void TypeControl(char character, ConsoleModifiers modifiers)
    {
        bool takesBackAccent = _deadKey is not null && character == ControlCodes.Delete;
        _deadKey = null;
        if (!takesBackAccent)
        {
            Listener.Type(KeySequences.ForCharacter(Accents.Standalone(character) ?? character, modifiers));
        }
    }

    private void TypeText(char character)
    {
        char? waiting = _deadKey;
        _deadKey = null;
        if (waiting is char mark)
        {
            char? composed = Accents.Compose(character, mark);
            Listener.Type($"{composed ?? Accents.Standalone(mark)}");
            if (composed is not null || character == ' ' || character == mark)
            {
                return;
            }
        }

        if (Accents.Standalone(character) is null)
        {
            Listener.Type(character.ToString());
        }
        else
        {
            _deadKey = character;
        }
    }
}
