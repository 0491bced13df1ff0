cases:
  - name: books a hotel, pays and takes a seat
    input: &trip { name: Ada, nights: 2, amount: 180, seat: 12A }
    responses:
      hotel: { do: &booking { status: 201, body: { id: b1 } } }
      payment: { do: { status: 201, body: { id: p1 } } }
      seat: { do: { body: { id: 12A } } }
    expect:
      status: Completed
      output: { booking: b1, seat: 12A }
      requests:
        - { step: hotel, body: { id: '${saga.id}', guest: Ada, nights: 2 } }
        - { step: payment, body: { id: '${saga.id}', booking: b1, amount: 180 } }
        - { step: seat, method: PATCH, url: 'http://127.0.0.1:4000/seats/12A' }

  - name: cancels a booking whose response was lost, when the card is declined
    input: *trip
    responses:
      hotel: { do: lost, check: { body: { id: b1 } }, undo: 200 }
      payment: { do: { status: 402, body: { message: The card was declined. } } }
    expect:
      status: RolledBack
      reason: The card was declined.
      requests:
        - { step: hotel }
        - { step: hotel, purpose: check }
        - { step: payment }
        - { step: hotel, purpose: undo, url: 'http://127.0.0.1:4000/bookings/b1' }

  - name: skips the payment of a free trip
    input: { <<: *trip, amount: 0 }
    responses:
      hotel: { do: [503, *booking] }
      seat: { do: { body: { id: 12A } } }
    expect:
      status: Completed
      steps: { payment: Skipped }
      requests: [{ step: hotel, times: 2 }, { step: seat }]
