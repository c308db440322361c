using CosmosKernel.Nucleus.Time;

namespace CosmosKernel.Tests.Host.Machines;

public class CmosTimeTests
{
    [Theory]
    [InlineData(0)]
    [InlineData(CmosTime.Binary)]
    [InlineData(CmosTime.TwentyFourHours)]
    [InlineData(CmosTime.Binary | CmosTime.TwentyFourHours)]
    public void Every_day_is_read_back_as_it_was_written(byte format)
    {
        for (DateTimeOffset date = DateTimeOffset.UnixEpoch.AddSeconds(1); date.Year < 2200; date += new TimeSpan(23, 1, 1))
        {
            var time = CmosTime.From(date.ToUnixTimeSeconds(), format);
            Assert.Equal((date.ToUnixTimeSeconds(), (int)date.DayOfWeek + 1), (time.ToSecondsSince1970(), time.Weekday));
        }
    }

    [Theory]
    [InlineData("2028-02-29T00:05:59Z", 0, "20 28 02 29 12 05 59")]
    [InlineData("2031-12-31T12:00:00Z", 0, "20 31 12 31 92 00 00")]
    [InlineData("1999-03-01T23:10:00Z", CmosTime.Binary | CmosTime.TwentyFourHours, "19 63 03 01 17 0a 00")]
    public void The_registers_hold_what_the_data_sheet_says(string date, byte format, string expected)
    {
        var time = CmosTime.From(DateTimeOffset.Parse(date).ToUnixTimeSeconds(), format);
        byte[] registers = [time.Century, time.Year, time.Month, time.Day, time.Hour, time.Minute, time.Second];
        Assert.Equal(expected, string.Join(' ', registers.Select(register => $"{register:x2}")));
    }
}
