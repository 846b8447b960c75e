import { describe, expect, it } from 'vitest';
import { readExecutions } from '../../../app/import/executions/read-executions.ts';

const read = (text: string, near?: string) =>
  readExecutions({ name: 'fills.csv', bytes: new TextEncoder().encode(text) }, {}, near);
const HEADER = 'Symbol,Side,Quantity,Price,Date\n';

describe('reading executions', () => {
  it.each([
    'Symbol,Side,Quantity,Price,Commission,Date\nX,Sell,1200,10.5,1.25,2024-03-04\n',
    '\ufeffFills\r\n\r\nTrade Date;Action;Ticker;Filled Qty;Qty;Avg Price;Comm\r\n04.03.2024;SLD;X;1.200;2.000;10,50;1,25\r\n;;Total;1.200;;;\r\n',
    'Symbol,Date/Time,Quantity,T. Price,Comm/Fee\nX,"2024-03-04, 10:31:02","-1,200",10.5,-1.25\n',
    'Date,Action,Symbol,Quantity,Price,Commission ($),Fees ($)\n03/04/2024,Sell Short,X,1200,$10.50,$1.00,$0.25\nNot advice.\n',
  ])('reads %j', async (text) => {
    const { executions } = await read(text, '2024-03-01');
    expect(executions).toMatchObject([{ symbol: 'X', quantity: -1200, price: 10.5, cost: 1.25, date: '2024-03-04' }]);
  });

  it('keeps an account’s number as text, beside its name', async () => {
    const { executions } = await read('Account,Account Number,Symbol,Side,Shares,Price\nAsh,0012,X,B,1,2\n,,X,B,1,2');
    expect(executions.map(({ account }) => account)).toEqual([['Ash', '0012'], []]);
  });

  it.each([
    ['Symbol,Weight\nX,1', /no table of executions/],
    ['Symbol,Side,Quantity,Price,Status\nX,Buy,1,2,Cancelled', /may not be filled in full/],
    [HEADER, /lists no execution/],
    [`${HEADER}X,Hold,1,2,`, /row 2.*"Hold" is not a side/],
    [`${HEADER}X,Buy,-1,2,`, /negative quantity/],
    [`${HEADER}X,Buy,,,`, /no quantity/],
    [`${HEADER}X,Buy,1,0,`, /price above 0/],
    [`${HEADER},Buy,1,2,`, /no symbol/],
    [`${HEADER}X,Buy,ten,2,`, /"ten" is not a number/],
    [`${HEADER}X,Buy,1,2,soon`, /"soon" is not a date/],
    [`${HEADER}X,Buy,1,2,03/04/2024`, /more than one way/],
  ])('refuses %j', async (text, message) => {
    await expect(read(text)).rejects.toThrow(message);
  });
});
