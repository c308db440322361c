// Prints the CMOS clock, which it reads through I/O ports: run --ports 0x70-0x71 rtc
using CosmosKernel.UserKit;

const ushort IndexPort = 0x70;
const ushort DataPort = 0x71;
const byte StatusRegister = 0x0A;
const byte FormatRegister = 0x0B;
const byte CenturyRegister = 0x32;
const byte UpdateInProgress = 0x80;
const byte TwentyFourHours = 0x02;
const byte Binary = 0x04;
const byte Afternoon = 0x80;
const int MaxAttempts = 100_000;

// The clock may tick between two registers, so a reading counts when the next is the same.
string? previous = null;
for (int attempt = 0; attempt < MaxAttempts; attempt++)
{
    string? reading = (Read(StatusRegister) & UpdateInProgress) == 0 ? ReadClock() : null;
    if (reading is not null && reading == previous)
    {
        Console.WriteLine(reading);
        return 0;
    }

    previous = reading;
}

Console.Error.WriteLine("rtc: the clock gives no steady reading");
return 1;

static string ReadClock()
{
    byte format = Read(FormatRegister);
    int Decode(int value) => (format & Binary) != 0 ? value : FromBcd(value);

    (byte second, byte minute, byte rawHour, byte day, byte month, byte year) = (Read(0), Read(2), Read(4), Read(7), Read(8), Read(9));
    int hour = Decode(rawHour & ~Afternoon);
    hour = (format & TwentyFourHours) != 0 ? hour : (hour % 12) + ((rawHour & Afternoon) != 0 ? 12 : 0);
    int century = FromBcd(Read(CenturyRegister)) is >= 19 and <= 21 and int stored ? stored : 20;
    return $"{century}{Decode(year):00}-{Decode(month):00}-{Decode(day):00} {hour:00}:{Decode(minute):00}:{Decode(second):00}";
}

static int FromBcd(int value) => ((value >> 4) * 10) + (value & 0xF);

static byte Read(byte register)
{
    Ports.Write8(IndexPort, register);
    return Ports.Read8(DataPort);
}
