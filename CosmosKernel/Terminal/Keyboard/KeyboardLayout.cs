namespace CosmosKernel.Terminal.Keyboard;

/// <summary>
/// The characters on the keys. Each level lists the four rows of a 105-key board from left to right, with the key beside Enter at the
/// end of the third and the key beside left Shift at the start of the fourth. A space is no character; a combining mark is a dead key.
/// </summary>
internal sealed class KeyboardLayout(string name, string description, string plain, string shifted, string altGr = "", char decimalSeparator = '.')
{
    private const string Grave = "\u0300";
    private const string Acute = "\u0301";
    private const string Circumflex = "\u0302";
    private const string Tilde = "\u0303";
    private const string Diaeresis = "\u0308";

    public static KeyboardLayout UnitedStates { get; } = new(
        "us",
        "English (United States)",
        "`1234567890-=" + "qwertyuiop[]" + "asdfghjkl;'\\" + "\\zxcvbnm,./",
        "~!@#$%^&*()_+" + "QWERTYUIOP{}" + "ASDFGHJKL:\"|" + "|ZXCVBNM<>?");

    public static IReadOnlyList<KeyboardLayout> All { get; } =
    [
        UnitedStates,
        new(
            "uk",
            "English (United Kingdom)",
            "`1234567890-=" + "qwertyuiop[]" + "asdfghjkl;'#" + "\\zxcvbnm,./",
            "¬!\"£$%^&*()_+" + "QWERTYUIOP{}" + "ASDFGHJKL:@~" + "|ZXCVBNM<>?",
            "¦   €        " + "  é   úíó   " + "á"),
        new(
            "de",
            "German (QWERTZ)",
            $"{Circumflex}1234567890ß{Acute}" + "qwertzuiopü+" + "asdfghjklöä#" + "<yxcvbnm,.-",
            $"°!\"§$%&/()=?{Grave}" + "QWERTZUIOPÜ*" + "ASDFGHJKLÖÄ'" + ">YXCVBNM;:_",
            "  ²³   {[]}\\ " + "@ €        ~" + "            " + "|      µ",
            decimalSeparator: ','),
        new(
            "fr",
            "French (AZERTY)",
            "²&é\"'(-è_çà)=" + $"azertyuiop{Circumflex}$" + "qsdfghjklmù*" + "<wxcvbn,;:!",
            " 1234567890°+" + $"AZERTYUIOP{Diaeresis}£" + "QSDFGHJKLM%µ" + ">WXCVBN?./§",
            "  ~#{[|`\\^@]}" + "  €        ¤"),
        new(
            "es",
            "Spanish",
            "º1234567890'¡" + $"qwertyuiop{Grave}+" + $"asdfghjklñ{Acute}ç" + "<zxcvbnm,.-",
            "ª!\"·$%&/()=?¿" + $"QWERTYUIOP{Circumflex}*" + $"ASDFGHJKLÑ{Diaeresis}Ç" + ">ZXCVBNM;:_",
            "\\|@#~€¬      " + "  €       []" + $"         {Tilde}{{}}"),
        new(
            "dvorak",
            "English (Dvorak)",
            "`1234567890[]" + "',.pyfgcrl/=" + "aoeuidhtns-\\" + "\\;qjkxbmwvz",
            "~!@#$%^&*(){}" + "\"<>PYFGCRL?+" + "AOEUIDHTNS_|" + "|:QJKXBMWVZ"),
    ];

    public string Name => name;

    public string Description => description;

    /// <summary>Without it, the right Alt key is just Alt.</summary>
    public bool HasAltGr => altGr.Length > 0;

    public char DecimalSeparator => decimalSeparator;

    private static ReadOnlySpan<byte> Scancodes =>
    [
        0x29, 0x02, 0x03, 0x04, 0x05, 0x06, 0x07, 0x08, 0x09, 0x0A, 0x0B, 0x0C, 0x0D,
        0x10, 0x11, 0x12, 0x13, 0x14, 0x15, 0x16, 0x17, 0x18, 0x19, 0x1A, 0x1B,
        0x1E, 0x1F, 0x20, 0x21, 0x22, 0x23, 0x24, 0x25, 0x26, 0x27, 0x28, 0x2B,
        0x56, 0x2C, 0x2D, 0x2E, 0x2F, 0x30, 0x31, 0x32, 0x33, 0x34, 0x35,
    ];

    public static KeyboardLayout? Find(string name) => All.FirstOrDefault(layout => layout.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    /// <summary>The key's character, or null. Caps Lock acts on letters alone, and Shift undoes it.</summary>
    public char? Character(Key key, bool shift, bool altGraph, bool capsLock)
    {
        int index = Scancodes.IndexOf((byte)key);
        string level = altGraph ? altGr : shift ? shifted : plain;
        if (index < 0 || index >= level.Length || level[index] == ' ')
        {
            return null;
        }

        char character = level[index];
        if (!altGraph && shift)
        {
            return capsLock && character == ToCapital(plain[index]) ? plain[index] : character;
        }

        return capsLock != shift ? ToCapital(character) : character;
    }

    // The micro sign would become a Greek capital that looks like M.
    private static char ToCapital(char character) => character == 'µ' ? character : char.ToUpperInvariant(character);
}
