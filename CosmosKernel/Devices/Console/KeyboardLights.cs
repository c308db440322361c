namespace CosmosKernel.Devices;

/// <summary>The locks that are on.</summary>
[Flags]
public enum KeyboardLights
{
    /// <summary>No lock.</summary>
    None = 0,

    /// <summary>Scroll Lock.</summary>
    ScrollLock = 1,

    /// <summary>Num Lock.</summary>
    NumLock = 2,

    /// <summary>Caps Lock.</summary>
    CapsLock = 4,
}
